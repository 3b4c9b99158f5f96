package signalbox.agent;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AttacherTest {
    private static final String JVM = "7f00-7f01 r-xp /usr/lib/jvm/lib/server/libjvm.so\n";

    @org.junit.jupiter.api.io.TempDir
    Path folder;

    private boolean isJvm(String maps, String group, String caught) throws IOException {
        Path process = Files.createDirectories(folder.resolve("42"));
        Files.write(process.resolve("maps"), maps.getBytes(StandardCharsets.US_ASCII));
        Files.write(process.resolve("status"), ("Tgid:\t" + group + "\nSigCgt:\t" + caught + "\n").getBytes(StandardCharsets.US_ASCII));
        return Attacher.isJvmOnLinux(process);
    }

    @Test
    void takesOnlyAJvmThatCatchesTheSignal() throws IOException {
        assertTrue(isJvm(JVM, "42", "2000000181005ccf"));
        assertFalse(isJvm(JVM, "42", "2000000181005ccb"), "started with -Xrs");
        assertFalse(isJvm(JVM, "41", "2000000181005ccf"), "a thread");
        assertFalse(isJvm("7f00-7f01 r-xp /usr/bin/sleep\n", "42", "2000000181005ccf"));
        assertFalse(Attacher.isJvmOnLinux(folder.resolve("43")));
    }
}
