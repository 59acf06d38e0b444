import { constants } from "node:os";

/** A system call's number on x86-64 and on ARM64; null where there is no such call. */
type Call = readonly [x64: number, arm64: number | null];

const ARCHITECTURES: Record<string, { column: 0 | 1; audit: number }> = {
  x64: { column: 0, audit: 0xc000003e },
  arm64: { column: 1, audit: 0xc00000b7 },
};

const CLONE: Call = [56, 220];
const SOCKET: Call = [41, 198];

/** These fail as on a kernel without them, which runtimes cope with. */
const ABSENT: Record<string, Call> = {
  // Namespaces of its own would let a process mount as much memory as it likes. A filter cannot read clone3's flags.
  unshare: [272, 97],
  setns: [308, 268],
  clone3: [435, 435],
  // Memory that no process is charged for.
  memfd_create: [319, 279],
  memfd_secret: [447, 447],
  shmget: [29, 194],
  msgget: [68, 186],
  semget: [64, 190],
  mq_open: [240, 180],
  // What all of a user's processes share, and parts of the kernel that no ordinary program needs.
  add_key: [248, 217],
  request_key: [249, 218],
  keyctl: [250, 219],
  io_uring_setup: [425, 425],
  bpf: [321, 280],
  perf_event_open: [298, 241],
  userfaultfd: [323, 282],
  ptrace: [101, 117],
};

/** These succeed and do nothing, so that one signal to one process group always reaches every process in the sandbox. */
const IGNORED: Record<string, Call> = { setsid: [112, 157], setpgid: [109, 154] };

/** Root owns the machine's /dev/null and its like, and needs no capability to change who may use them. */
const IGNORED_FOR_ROOT: Record<string, Call> = {
  chmod: [90, null],
  fchmod: [91, 52],
  fchmodat: [268, 53],
  fchmodat2: [452, 452],
  setxattr: [188, 5],
  lsetxattr: [189, 6],
  fsetxattr: [190, 7],
  setxattrat: [463, 463],
};

/** Unix, IPv4, IPv6 and netlink. A network namespace does not confine all the others. */
const SOCKET_FAMILIES = [1, 2, 10, 16];
const CLONE_NEWUSER = 0x10000000;
const X32_CALLS = 0x40000000;
/** Offsets in the kernel's struct seccomp_data. */
const FIELD = { call: 0, architecture: 4, firstArgument: 16 };

/** Classic BPF: an operation, how far to jump when its test holds and when it does not, and an operand. */
type Instruction = readonly [code: number, yes: number, no: number, operand: number];

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const allow: Instruction = [0x06, 0, 0, 0x7fff0000];
const answer = (errno: number): Instruction => [0x06, 0, 0, 0x00050000 + errno];
const ifEqual = (value: number, ...then: Instruction[]): Instruction[] => [[0x15, 0, then.length, value], ...then];
const unlessEqual = (value: number, then: Instruction): Instruction[] => [[0x15, 1, 0, value], then];
const ifAnyBit = (bits: number, then: Instruction): Instruction[] => [[0x45, 0, 1, bits], then];

/** The system call filter, as bubblewrap's --seccomp reads it. Null on a processor whose numbers are not listed. */
export function seccompFilter(asRoot: boolean): Buffer | null {
  const architecture = ARCHITECTURES[process.arch];
  if (!architecture) return null;
  const { ENOSYS, EPERM, EAFNOSUPPORT } = constants.errno;
  const on = (call: Call, ...then: Instruction[]): Instruction[] => {
    const number = call[architecture.column];
    return number === null ? [] : ifEqual(number, ...then);
  };
  const families = SOCKET_FAMILIES.flatMap((family) => ifEqual(family, allow));
  const program = [
    load(FIELD.architecture),
    ...unlessEqual(architecture.audit, answer(ENOSYS)),
    load(FIELD.call),
    ...ifAnyBit(X32_CALLS, answer(ENOSYS)),
    ...Object.values(ABSENT).flatMap((call) => on(call, answer(ENOSYS))),
    ...Object.values({ ...IGNORED, ...(asRoot && IGNORED_FOR_ROOT) }).flatMap((call) => on(call, answer(0))),
    ...on(CLONE, load(FIELD.firstArgument), ...ifAnyBit(CLONE_NEWUSER, answer(EPERM)), allow),
    ...on(SOCKET, load(FIELD.firstArgument), ...families, answer(EAFNOSUPPORT)),
    allow,
  ];
  const bytes = Buffer.alloc(program.length * 8);
  program.forEach(([code, yes, no, operand], i) => {
    bytes.writeUInt16LE(code, i * 8);
    bytes.writeUInt8(yes, i * 8 + 2);
    bytes.writeUInt8(no, i * 8 + 3);
    bytes.writeUInt32LE(operand, i * 8 + 4);
  });
  return bytes;
}
