package dev.threadx.cli;

import dev.threadx.Options;
import dev.threadx.cli.usage.BadUsage;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Finds the user's functions in jars. */
final class OwnFunctions {
  private OwnFunctions() {}

  /**
   * Also lets expressions name the jars' classes. Only a name that is in {@code text} can clash.
   */
  static Options register(Options base, List<Path> jars, List<String> chosen, String text) {
    if (jars.isEmpty() && chosen.isEmpty()) {
      return base;
    }
    List<URL> urls = new ArrayList<>();
    List<String> found = new ArrayList<>();
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        urls.add(jar.toUri().toURL());
        file.stream()
            .map(JarEntry::getName)
            .filter(name -> name.matches("[^-]+\\.class"))
            .forEach(name -> found.add(name.substring(0, name.lastIndexOf('.')).replace('/', '.')));
      } catch (IOException e) {
        throw new BadUsage(
            "cannot read "
                + jar
                + ": "
                + (Files.exists(jar) ? "it is no jar" : "there is no such file"));
      }
    }
    ClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), OwnFunctions.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    Set<String> words = Set.copyOf(List.of(text.split("[^\\p{javaJavaIdentifierPart}]+", -1)));
    Map<String, String> owners = new HashMap<>();
    Options options = base;
    for (String name : chosen.isEmpty() ? found : chosen) {
      try {
        Class<?> owner = Class.forName(name, false, loader);
        List<String> used =
            Stream.of(owner.getDeclaredMethods())
                .filter(
                    m -> Modifier.isStatic(m.getModifiers()) && Modifier.isPublic(m.getModifiers()))
                .map(Method::getName)
                .filter(words::contains)
                .distinct()
                .toList();
        for (String function : used) {
          if (owners.containsKey(function)) {
            throw new BadUsage(
                "both "
                    + owners.get(function)
                    + " and "
                    + name
                    + " have "
                    + function
                    + "; --functions picks the class");
          }
          owners.put(function, name);
        }
        options = used.isEmpty() ? options : options.withFunctions(owner);
      } catch (ClassNotFoundException | LinkageError | IllegalArgumentException e) {
        // A jar may hold classes that need what it does not bring.
        if (!chosen.isEmpty() || !(e instanceof NoClassDefFoundError)) {
          throw new BadUsage("cannot take functions from " + name + ": " + e);
        }
      }
    }
    return options;
  }
}
