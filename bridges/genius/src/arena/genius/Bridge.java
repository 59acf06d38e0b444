package arena.genius;

import arena.Json;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** An agent that hosts one Genius class. Genius's jars and the class must be on the class path. */
public final class Bridge {
    private static final String USAGE = "Usage: arena.genius.Bridge CLASS | boaparty JSON | --list PATH...";

    private Bridge() {}

    public static void main(String[] args) throws Throwable {
        try {
            if (args.length == 0) throw new LoadException(USAGE);
            if (ClassLoader.getSystemResource("genius/core/parties/NegotiationParty.class") == null) {
                throw new LoadException("Genius 9 or later is not on the class path: it has no genius.core package.");
            }
            if (args[0].equals("--list")) list(List.of(args).subList(1, args.length));
            else if (args.length == (args[0].equals("boaparty") ? 2 : 1)) host(args);
            else throw new LoadException(USAGE);
        } catch (LoadException failure) {
            failure.exit();
        }
    }

    private static void list(List<String> paths) throws LoadException {
        System.out.writeBytes((Json.toTree(ClassFinder.list(paths)) + "\n").getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    /** Host is loaded by name, so that it and all that it refers to come from the seeding loader. */
    private static void host(String[] args) throws Throwable {
        var loader = new SeedingClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            loader.loadClass("arena.genius.Host").getMethod("run", String[].class).invoke(null, (Object) args);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }
}
