package arena.genius;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Loads the class path afresh, with every class but the arena's own passed through RandomCallRewriter. */
final class SeedingClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    SeedingClassLoader() throws IOException {
        super(urlsOf(classPath()), getPlatformClassLoader());
    }

    /** The entries that exist: Java passes over the others too. */
    static List<String> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(path -> new File(path).exists())
                .toList();
    }

    static URL[] urlsOf(List<String> paths) throws IOException {
        var urls = new ArrayList<URL>();
        for (String path : paths) urls.add(new File(path).toURI().toURL());
        return urls.toArray(URL[]::new);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        URL url = name.startsWith("arena.") ? null : findResource(name.replace('.', '/') + ".class");
        if (url == null) return super.findClass(name);
        try {
            var connection = url.openConnection();
            try (var in = connection.getInputStream()) {
                byte[] bytes = RandomCallRewriter.rewrite(in.readAllBytes());
                var origin = new CodeSource(originOf(connection, name), (CodeSigner[]) null);
                return defineClass(name, bytes, 0, bytes.length, origin);
            }
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }

    /** The jar or the folder, beside which some agents look for their data. */
    private static URL originOf(URLConnection connection, String className) throws IOException {
        if (connection instanceof JarURLConnection jar) return jar.getJarFileURL();
        String upToRoot = "./" + "../".repeat(className.split("\\.").length - 1);
        return URI.create(connection.getURL().toString()).resolve(upToRoot).toURL();
    }
}
