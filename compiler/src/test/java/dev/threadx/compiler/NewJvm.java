package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program in a JVM of its own, for what depends on flags, memory or a first use. */
final class NewJvm {
  private NewJvm() {}

  static List<String> classPath() {
    return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
  }

  /** What it prints. It must end well. */
  static String run(Class<?> main, List<String> flags, String... args) {
    List<String> command = new ArrayList<>(flags);
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath()), main.getName()));
    command.addAll(List.of(args));
    return java(command);
  }

  static String java(List<String> arguments) {
    return java(Path.of(System.getProperty("java.home")), arguments);
  }

  static String java(Path home, List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, home.resolve("bin/java").toString());
    try {
      Path log = Files.createTempFile("threadx", ".log");
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        boolean ended = process.waitFor(5, TimeUnit.MINUTES);
        String printed = Files.readString(log).replace("\r\n", "\n").strip();
        assertThat(ended && process.exitValue() == 0).as(printed).isTrue();
        return printed;
      } finally {
        process.destroyForcibly();
        Files.delete(log);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
