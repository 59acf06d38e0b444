// The bridge's class loader, which needs nothing of Genius.
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { describeWithJava } from "../support/languages.ts";
import { root } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const DRAWS = `
import java.util.*;

public class Draws implements Runnable {
    static final long WIDE_CONSTANT = Long.parseLong("1") + 12345678901L;
    static final Random SHARED = new Random();

    public void run() {
        var list = new ArrayList<>(List.of("abcdefghijklmnopqrstuvwxyz".split("")));
        Collections.shuffle(list);
        Random reseeded = list.isEmpty() ? null : new Random();
        reseeded.setSeed(7);
        System.out.println(List.of(SHARED.nextGaussian(), new Random().nextLong(), new Random(System.nanoTime()).nextLong(),
                new Random(System.currentTimeMillis()).nextDouble(), Math.random(), StrictMath.random(), String.join("", list),
                reseeded.nextInt(), new Random(7) {}.nextInt()));
    }
}`;

const DRIVER = `
package arena.genius;

public class Driver {
    public static void main(String[] seeds) throws Exception {
        var loader = new SeedingClassLoader();
        var reseed = loader.loadClass("arena.genius.Seeded").getDeclaredMethod("reseed", long.class);
        reseed.setAccessible(true);
        for (String seed : seeds) {
            reseed.invoke(null, Long.parseLong(seed));
            ((Runnable) loader.loadClass("Draws").getConstructor().newInstance()).run();
        }
    }
}`;

/** What the JDK's specified generator gives first for the seed 7. */
const FIRST_OF_SEVEN = "-1156638823";

describeWithJava("the Genius bridge", () => {
  test("gives the session's seed to every generator that a class does not seed itself", async () => {
    const cwd = scratch({ "Draws.java": DRAWS, "Driver.java": DRIVER });
    const sourcePath = join(root, "bridges/genius/src");
    const seeded = join(sourcePath, "arena/genius/Seeded.java");
    await execa("javac", ["-sourcepath", sourcePath, "-d", ".", "Draws.java", "Driver.java", seeded], { cwd });
    const { stdout } = await execa("java", ["-cp", ".", "arena.genius.Driver", "1", "2", "1"], { cwd, lines: true });
    const [first, other, again] = stdout.map((line) => line.slice(1, -1).split(", "));
    expect(again).toEqual(first);
    expect(first.filter((draw, i) => draw === other[i])).toEqual([FIRST_OF_SEVEN, FIRST_OF_SEVEN]);
  });
});
