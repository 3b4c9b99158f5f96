package signalbox;

import jakarta.xml.bind.JAXBContext;
import java.io.StringReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.builder.RouteConfigurationBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.RoutesDefinition;
import org.apache.camel.model.app.BeansDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.spring.xml.CamelContextFactoryBean;
import org.apache.camel.spring.xml.CamelRouteContextFactoryBean;
import org.apache.camel.spring.xml.CamelRouteTemplateContextFactoryBean;
import org.apache.camel.spring.xml.SpringModelJAXBContextFactory;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.util.json.JsonObject;
import org.apache.camel.xml.in.ModelParser;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** DumpRoutes FOLDER: prints, for each YAML, XML and Java file, the model that Camel reads from it, or why it cannot. */
public final class DumpRoutes {
    private static final String SPRING = "http://camel.apache.org/schema/spring";
    private static final Map<String, String> COMPILE_ERRORS = new HashMap<>();
    private static final DefaultCamelContext CAMEL = new DefaultCamelContext();
    private static ClassLoader compiled;
    private static Schema springSchema;
    private static JAXBContext springBinding;

    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        List<Path> files = Files.list(folder).sorted().toList();
        springSchema = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                .newSchema(CamelContextFactoryBean.class.getResource("/camel-spring.xsd"));
        springBinding = new SpringModelJAXBContextFactory().newJAXBContext();
        compile(folder, new ArrayList<>(files.stream().filter(file -> file.toString().endsWith(".java")).toList()));
        CAMEL.start();
        JsonObject results = new JsonObject();
        for (Path file : files) {
            JsonObject result = new JsonObject();
            try {
                List<String> dumps = new ArrayList<>();
                for (Collection<?> part : read(file)) if (part != null) for (Object model : part) dumps.add(Models.xml(model));
                result.put("dumps", dumps);
            } catch (Exception | LinkageError failure) {
                Throwable cause = failure;
                while (cause.getCause() != null) cause = cause.getCause();
                result.put("error", cause.getMessage() == null ? cause.toString() : cause.getMessage());
            }
            results.put(file.getFileName().toString(), result);
        }
        System.out.println(results.toJson());
        CAMEL.close();
    }

    /** Classes that the routes name and that are not here become empty exceptions, which fit wherever a class goes. */
    private static void compile(Path folder, List<Path> sources) throws Exception {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        compiled = new URLClassLoader(new URL[] { classes.toUri().toURL() });
        for (Path source : List.copyOf(sources)) {
            String text = Files.readString(source);
            Matcher imported = Pattern.compile("(?m)^import ([\\w.]+)\\.([A-Z]\\w*);").matcher(text);
            while (imported.find()) {
                String path = imported.group(1).replace('.', '/') + "/" + imported.group(2);
                Path stub = classes.resolve(path + ".java");
                boolean known = ClassLoader.getSystemResource(path + ".class") != null || imported.group(1).matches(".*\\.[A-Z].*");
                if (known || Files.exists(stub)) continue;
                Files.createDirectories(stub.getParent());
                Files.writeString(stub, "package " + imported.group(1) + "; public class " + imported.group(2) + " extends Exception {}");
                sources.add(stub);
            }
            Matcher unpackaged = Pattern.compile("[( ]([A-Z]\\w*)\\.class").matcher(text);
            while (unpackaged.find()) {
                String name = unpackaged.group(1);
                Path stub = classes.resolve(name + ".java");
                if (text.contains("." + name + ";") || ClassLoader.getSystemResource("java/lang/" + name + ".class") != null || Files.exists(stub)) continue;
                sources.add(Files.writeString(stub, "public class " + name + " extends Exception {}"));
            }
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        for (boolean done = sources.isEmpty(); !done;) {
            DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
            var units = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8).getJavaFileObjectsFromPaths(sources);
            done = compiler.getTask(null, null, diagnostics, List.of("-proc:none", "-nowarn", "-d", classes.toString()), null, units).call();
            for (var problem : diagnostics.getDiagnostics()) {
                if (problem.getKind() != Diagnostic.Kind.ERROR) continue;
                Path source = Path.of(problem.getSource().toUri());
                COMPILE_ERRORS.putIfAbsent(source.getFileName().toString(), problem.toString());
                sources.remove(source);
            }
        }
    }

    private static List<Collection<?>> read(Path file) throws Exception {
        String name = file.getFileName().toString();
        if (name.endsWith(".xml")) return readXml(Files.readString(file));
        if (COMPILE_ERRORS.containsKey(name)) throw new IllegalArgumentException(COMPILE_ERRORS.get(name));
        RouteBuilder builder;
        if (name.endsWith(".java")) {
            builder = (RouteBuilder) compiled.loadClass(name.replace(".java", "")).getConstructor().newInstance();
        } else {
            Resource resource = ResourceHelper.fromString(name, Files.readString(file));
            String extension = name.endsWith(".kamelet.yaml") ? "kamelet.yaml" : "yaml";
            builder = (RouteBuilder) PluginHelper.getRoutesLoader(CAMEL).getRoutesLoader(extension).loadRoutesBuilder(resource);
        }
        builder.setCamelContext(CAMEL);
        List<Collection<?>> parts = new ArrayList<>();
        if (builder instanceof RouteConfigurationBuilder configurations) {
            configurations.configuration();
            parts.add(configurations.getRouteConfigurationCollection().getRouteConfigurations());
        }
        builder.configure();
        RoutesDefinition routes = builder.getRouteCollection();
        parts.addAll(List.of(routes.getOnExceptions(), routes.getOnCompletions(), routes.getIntercepts(), routes.getInterceptFroms(),
                routes.getInterceptSendTos(), routes.getRoutes(), builder.getRestCollection().getRests(),
                builder.getRouteTemplateCollection().getRouteTemplates(), builder.getTemplatedRouteCollection().getTemplatedRoutes()));
        if (builder.getRestConfiguration() != null) parts.add(List.of(builder.getRestConfiguration()));
        CAMEL.getRegistry().findByTypeWithName(Object.class).keySet().forEach(CAMEL.getRegistry()::unbind);
        return parts;
    }

    private static List<Collection<?>> readXml(String text) throws Exception {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.setNamespaceAware(true);
        // Camel 4 has no Blueprint module, and Blueprint's Camel elements are Spring's.
        var document = factory.newDocumentBuilder().parse(new InputSource(new StringReader(text.replace("camel.apache.org/schema/blueprint", "camel.apache.org/schema/spring"))));
        Element root = document.getDocumentElement();
        List<Collection<?>> parts = new ArrayList<>();
        if (!root.getLocalName().matches("beans|blueprint")) {
            ModelParser parser = new ModelParser(new StringReader(text), root.getNamespaceURI() == null ? "" : root.getNamespaceURI());
            if (root.getLocalName().matches("routes?")) return List.of(parser.parseRoutesDefinition().orElseThrow().getRoutes());
            if (root.getLocalName().matches("routeTemplates?")) return List.of(parser.parseRouteTemplatesDefinition().orElseThrow().getRouteTemplates());
            BeansDefinition camel = parser.parseBeansDefinition().orElseThrow();
            return List.of(camel.getRouteConfigurations(), camel.getRoutes(), camel.getRests(), camel.getRouteTemplates(),
                    camel.getTemplatedRoutes(), camel.getRestConfigurations());
        }
        NodeList elements = document.getElementsByTagNameNS("*", "*");
        for (int at = 0; at < elements.getLength(); at++) {
            Element element = (Element) elements.item(at);
            if (!element.getLocalName().matches("(camel|route|routeTemplate)Context")) continue;
            springSchema.newValidator().validate(new DOMSource(element));
            Object read = springBinding.createUnmarshaller().unmarshal(element);
            if (read instanceof CamelRouteContextFactoryBean context) parts.add(context.getRoutes());
            if (read instanceof CamelRouteTemplateContextFactoryBean context) parts.add(context.getRouteTemplates());
            if (read instanceof CamelContextFactoryBean context) {
                parts.addAll(List.of(context.getRouteConfigurations(), context.getOnExceptions(), context.getOnCompletions(), context.getIntercepts(),
                        context.getInterceptFroms(), context.getInterceptSendToEndpoints(), context.getRoutes(), context.getRests(),
                        context.getRouteTemplates(), context.getTemplatedRoutes()));
                if (context.getRestConfiguration() != null) parts.add(List.of(context.getRestConfiguration()));
            }
        }
        return parts;
    }
}
