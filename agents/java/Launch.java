import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles src/ against the jars in lib/ and runs Main. It works in memory: a sandbox's folder is read-only. */
public class Launch {
    private static final Path SYSTEM_GSON = Path.of("/usr/share/java/gson.jar");
    private static final Path CLIENT = Path.of("src", "arena");
    /** Takes the place of the client's Json*.java for an agent that uses Gson. */
    private static final String JSON_BY_GSON = """
            package arena;
            import com.google.gson.*;
            final class Json {
                private static final Gson GSON = new Gson();
                static JsonElement parse(String text) { return JsonParser.parseString(text); }
                static JsonElement toTree(Object value) { return GSON.toJsonTree(value); }
                static <T> T fromTree(JsonElement tree, Class<T> type) { return GSON.fromJson(tree, type); }
            }
            """;

    public static void main(String[] args) throws Throwable {
        var jars = filesIn("lib", ".jar");
        var sources = new TreeMap<Path, String>();
        for (var file : filesIn("src", ".java")) {
            sources.put(file, new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        }
        if (sources.values().stream().anyMatch(text -> text.contains("com.google.gson."))) useGson(sources, jars);
        var classes = compile(sources, jars);
        if (!classes.containsKey("Main")) {
            System.err.println("There is no class Main. Keep it in src/Main.java, with no package line.");
            System.exit(1);
        }
        var urls = new ArrayList<URL>(List.of(Path.of("src").toUri().toURL()));
        for (var jar : jars) urls.add(jar.toUri().toURL());
        var loader = new URLClassLoader(urls.toArray(URL[]::new)) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!classes.containsKey(name)) return super.findClass(name);
                var bytes = classes.get(name).toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        Thread.currentThread().setContextClassLoader(loader);
        try {
            loader.loadClass("Main").getMethod("main", String[].class).invoke(null, (Object) args);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    /** The client's JSON classes have Gson's names and methods. This swaps them, so that both sides see Gson's own. */
    private static void useGson(Map<Path, String> sources, List<Path> jars) {
        if (jars.stream().noneMatch(jar -> jar.getFileName().toString().startsWith("gson"))) {
            if (!Files.exists(SYSTEM_GSON)) {
                System.err.println("This agent imports Gson, which is missing. Put gson.jar in the folder lib.");
                System.exit(1);
            }
            jars.add(SYSTEM_GSON);
        }
        sources.keySet().removeIf(file -> file.startsWith(CLIENT) && file.getFileName().toString().startsWith("Json"));
        sources.replaceAll((file, text) -> text.replace("package arena;", "package arena; import com.google.gson.*;"));
        sources.put(CLIENT.resolve("Json.java"), JSON_BY_GSON);
    }

    private static List<Path> filesIn(String folder, String suffix) throws IOException {
        if (!Files.isDirectory(Path.of(folder))) return new ArrayList<>();
        try (var files = Files.walk(Path.of(folder))) {
            return new ArrayList<>(files.filter(file -> file.toString().endsWith(suffix)).sorted().toList());
        }
    }

    private static Map<String, ByteArrayOutputStream> compile(Map<Path, String> sources, List<Path> jars)
            throws IOException {
        var classes = new HashMap<String, ByteArrayOutputStream>();
        var compiler = ToolProvider.getSystemJavaCompiler();
        var disk = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        disk.setLocationFromPaths(StandardLocation.CLASS_PATH, jars);
        var memory = new ForwardingJavaFileManager<>(disk) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject source) {
                return new SimpleJavaFileObject(URI.create("memory:///" + name), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, any -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        var units = new ArrayList<JavaFileObject>();
        sources.forEach((file, text) -> units.add(new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public String getName() {
                return file.toString();
            }

            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }
        }));
        var options = List.of("-g", "-proc:none", "-Xmaxerrs", "5");
        if (!compiler.getTask(null, memory, null, options, null, units).call()) System.exit(1);
        return classes;
    }
}
