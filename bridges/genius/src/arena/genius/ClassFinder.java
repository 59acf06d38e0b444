package arena.genius;

import genius.core.parties.Mediator;
import genius.core.parties.NegotiationParty;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds classes in jars and class folders, without running any of their code. */
final class ClassFinder {
    private static final List<String> REPOSITORIES = List.of("parties/partyrepository.xml", "boa/boarepository.xml");

    private ClassFinder() {}

    /** What --list prints. A class that cannot be linked is left out, unless old code is all that there is. */
    static Object list(List<String> paths) throws LoadException {
        var classes = new ArrayList<Object>();
        LoadException oldCode = null;
        try (var loader = new URLClassLoader(SeedingClassLoader.urlsOf(paths), ClassFinder.class.getClassLoader())) {
            for (String name : classNames(paths)) {
                try {
                    var type = Class.forName(name, false, loader);
                    if (!NegotiationParty.class.isAssignableFrom(type) || !isInstantiable(type)) continue;
                    classes.add(Map.of("class", name, "role", roleOf(type)));
                } catch (ClassNotFoundException | LinkageError | SecurityException unusable) {
                    if (oldCode == null && LoadException.isOldGenius(unusable)) {
                        oldCode = LoadException.of(name, unusable);
                    }
                }
            }
        } catch (IOException unreadable) {
            throw new LoadException("Cannot read " + paths + ": " + unreadable.getMessage());
        }
        if (classes.isEmpty() && oldCode != null) throw oldCode;
        String version = NegotiationParty.class.getPackage().getImplementationVersion();
        return Map.of("version", Objects.requireNonNullElse(version, "unknown"), "classes", classes);
    }

    static String roleOf(Class<?> type) {
        return Mediator.class.isAssignableFrom(type) ? "mediator" : "party";
    }

    /** The class with this full name, or the only one of the wanted kind on the class path with this short name. */
    static <T> Class<? extends T> find(String name, Class<T> kind) throws LoadException {
        Class<?> exact = load(name);
        if (exact != null) {
            if (!kind.isAssignableFrom(exact)) {
                throw new LoadException(name + " is not a Genius " + kind.getSimpleName() + ".");
            }
            if (isInstantiable(exact)) return exact.asSubclass(kind);
            throw new LoadException(
                    name + " must be public, not abstract, and have a public constructor without arguments.");
        }
        var matches = withShortName(name.substring(name.lastIndexOf('.') + 1), kind);
        if (matches.size() > 1) matches = preferRegistered(matches);
        if (matches.size() == 1 && !name.contains(".")) return matches.get(0).asSubclass(kind);
        String names = String.join(", ", matches.stream().map(Class::getName).toList());
        if (matches.isEmpty() || name.contains(".")) {
            String hint = matches.isEmpty() ? "" : " Did you mean " + names + "?";
            throw new LoadException("There is no Genius " + kind.getSimpleName() + " class " + name + "." + hint);
        }
        throw new LoadException("Several classes are called " + name + ". Give one's full name: " + names);
    }

    private static List<Class<?>> withShortName(String shortName, Class<?> kind) throws LoadException {
        var matches = new ArrayList<Class<?>>();
        LoadException failure = null;
        for (String name : classNames(SeedingClassLoader.classPath())) {
            if (!name.endsWith("." + shortName)) continue;
            try {
                var type = load(name);
                if (type != null && kind.isAssignableFrom(type) && isInstantiable(type)) matches.add(type);
            } catch (LoadException unusable) {
                failure = unusable;
            }
        }
        if (matches.isEmpty() && failure != null) throw failure;
        return matches;
    }

    /**
     * Some entries hold a copy of an earlier one, such as Atlas3. Among Genius's own, the one in its menus is meant.
     */
    private static List<Class<?>> preferRegistered(List<Class<?>> matches) {
        var genius = NegotiationParty.class.getProtectionDomain().getCodeSource();
        if (!matches.stream().allMatch(type -> genius.equals(type.getProtectionDomain().getCodeSource()))) {
            return matches;
        }
        var xml = new StringBuilder();
        for (String repository : REPOSITORIES) {
            try (var in = ClassFinder.class.getClassLoader().getResourceAsStream("genius/repositories/" + repository)) {
                if (in != null) xml.append(new String(in.readAllBytes(), StandardCharsets.ISO_8859_1));
            } catch (IOException unreadable) {
                return matches;
            }
        }
        var registered = matches.stream().filter(type -> xml.indexOf('"' + type.getName() + '"') >= 0).toList();
        return registered.isEmpty() ? matches : registered;
    }

    /** Null when there is no such class. Asking for the constructors links it, which finds missing classes early. */
    private static Class<?> load(String name) throws LoadException {
        try {
            var type = Class.forName(name, false, ClassFinder.class.getClassLoader());
            type.getConstructors();
            return type;
        } catch (ClassNotFoundException absent) {
            return null;
        } catch (LinkageError unusable) {
            throw LoadException.of(name, unusable);
        }
    }

    private static boolean isInstantiable(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !Modifier.isAbstract(type.getModifiers())
                && Stream.of(type.getConstructors()).anyMatch(constructor -> constructor.getParameterCount() == 0);
    }

    /** The top-level classes. */
    private static SortedSet<String> classNames(List<String> paths) throws LoadException {
        var names = new TreeSet<String>();
        for (String path : paths) {
            try {
                for (String file : filesIn(Path.of(path))) {
                    if (!file.endsWith(".class") || file.contains("$") || file.contains("-")) continue;
                    names.add(file.substring(0, file.length() - ".class".length()).replace('/', '.'));
                }
            } catch (IOException unreadable) {
                throw new LoadException(path + " is not a jar or a folder of classes that can be read: " + unreadable);
            }
        }
        return names;
    }

    private static List<String> filesIn(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            try (var files = Files.walk(path)) {
                return files.map(file -> path.relativize(file).toString().replace(File.separatorChar, '/')).toList();
            }
        }
        try (var jar = new ZipFile(path.toFile())) {
            return jar.stream().map(ZipEntry::getName).toList();
        }
    }
}
