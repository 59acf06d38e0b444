package arena.genius;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Loads the class path afresh, with every class but the arena's own passed through RandomCallRewriter. */
final class SeedingClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    SeedingClassLoader() throws IOException {
        super(ClassFinder.urlsOf(classPath()), getPlatformClassLoader());
    }

    /** The entries that exist: Java passes over the others too. */
    static List<String> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(path -> new File(path).exists())
                .toList();
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        URL url = name.startsWith("arena.") ? null : findResource(name.replace('.', '/') + ".class");
        if (url == null) return super.findClass(name);
        try {
            var connection = url.openConnection();
            try (var in = connection.getInputStream()) {
                byte[] bytes = RandomCallRewriter.rewrite(in.readAllBytes());
                return defineClass(name, bytes, 0, bytes.length, new CodeSource(originOf(connection), (CodeSigner[]) null));
            }
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }

    /** The jar or the folder, beside which some agents look for their data. */
    private URL originOf(URLConnection connection) {
        if (connection instanceof JarURLConnection jar) return jar.getJarFileURL();
        String file = connection.getURL().toString();
        return Arrays.stream(getURLs()).filter(root -> file.startsWith(root.toString())).findFirst().orElse(null);
    }
}
