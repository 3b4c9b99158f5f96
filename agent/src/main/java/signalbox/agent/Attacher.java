package signalbox.agent;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code java -jar agent.jar PID}: loads the agent into a JVM that is running. */
public final class Attacher {
    private static final int SIGQUIT = 3;
    /** Java 8 and its successors each take the other's answer for a failure, when the agent has been loaded. */
    private static final Pattern MISREAD_SUCCESS = Pattern.compile("(.*: )?0|Non-numeric value found.*");

    private Attacher() {
    }

    public static void main(String[] args) throws Exception {
        if (args.length == 0 || !args[0].matches("[1-9]\\d{0,9}")) {
            System.err.println("Name the process: java -jar agent.jar PID");
            System.exit(2);
        }
        try {
            attach(args[0], args.length > 1 ? args[1] : "");
        } catch (Refusal refusal) {
            System.err.println(refusal.getMessage());
            System.exit(1);
        }
    }

    private static void attach(String pid, String options) throws Exception {
        Class<?> machines = attachApi();
        if (!isProvenJvm(pid, machines)) {
            throw new Refusal("Process " + pid + " is not a JVM of yours that takes agents. It was left alone.");
        }
        File jar = new File(Attacher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        try {
            Object machine = machines.getMethod("attach", String.class).invoke(null, pid);
            try {
                machines.getMethod("loadAgent", String.class, String.class).invoke(machine, jar.getPath(), options);
            } finally {
                machines.getMethod("detach").invoke(machine);
            }
        } catch (InvocationTargetException failure) {
            String reason = String.valueOf(failure.getCause().getMessage());
            if (!MISREAD_SUCCESS.matcher(reason).matches()) {
                throw new Refusal("The JVM " + pid + " did not take the agent: " + reason);
            }
        }
    }

    private static Class<?> attachApi() throws IOException {
        // Java 8 has it in a jar of its own.
        URL tools = new File(System.getProperty("java.home"), "../lib/tools.jar").toURI().toURL();
        try {
            return new URLClassLoader(new URL[] {tools}).loadClass("com.sun.tools.attach.VirtualMachine");
        } catch (ClassNotFoundException missing) {
            throw new Refusal("Attaching needs a JDK, and this Java is a JRE. Use a JDK, or start with -javaagent.");
        }
    }

    /** Attaching sends SIGQUIT, which ends any other program. */
    private static boolean isProvenJvm(String pid, Class<?> machines) throws Exception {
        if (new File("/proc/self/maps").exists()) {
            return isJvmOnLinux(Paths.get("/proc", pid));
        }
        boolean isListed = false;
        for (Object descriptor : (List<?>) machines.getMethod("list").invoke(null)) {
            isListed |= pid.equals(Mirror.call(descriptor, "id"));
        }
        // The list outlives a JVM that was killed, and its number may be another program's by now.
        return isListed && (File.separatorChar == '\\' || commandOf(pid).endsWith("java"));
    }

    static boolean isJvmOnLinux(Path process) {
        try {
            String maps = new String(Files.readAllBytes(process.resolve("maps")), StandardCharsets.ISO_8859_1);
            String status = new String(Files.readAllBytes(process.resolve("status")), StandardCharsets.ISO_8859_1);
            Matcher caught = Pattern.compile("SigCgt:\\s*(\\w+)").matcher(status);
            boolean catchesQuit = caught.find() && new BigInteger(caught.group(1), 16).testBit(SIGQUIT - 1);
            boolean isProcess = Pattern.compile("Tgid:\\s*" + process.getFileName() + "\\s").matcher(status).find();
            return maps.contains("/libjvm.so") && catchesQuit && isProcess;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static String commandOf(String pid) throws IOException {
        Process ps = new ProcessBuilder("ps", "-o", "comm=", "-p", pid).start();
        try (BufferedReader output = new BufferedReader(new InputStreamReader(ps.getInputStream(), "UTF-8"))) {
            return String.valueOf(output.readLine()).trim();
        }
    }
}
