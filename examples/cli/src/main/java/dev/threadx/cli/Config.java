package dev.threadx.cli;

import dev.threadx.cli.in.BadInput;
import dev.threadx.cli.in.Documents;
import dev.threadx.cli.usage.Arguments;
import dev.threadx.cli.usage.BadUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The config file. Its format is version 1, which every later release must read. */
record Config(String name, Map<?, ?> defaults, Map<?, ?> params, Map<?, ?> pipelines) {
  private static final List<String> KEYS = List.of("version", "defaults", "params", "pipelines");
  private static final Set<String> NO_DEFAULTS =
      Set.of(
          "config",
          "help",
          "version",
          "completion",
          "output",
          "expression-file",
          "param",
          "string");

  /** The current folder is never searched, since a config can run any code. */
  static Config find(@Nullable Path given, Map<String, String> environment) {
    String named = environment.getOrDefault("THREADX_CONFIG", "");
    String home =
        environment.getOrDefault(
            "XDG_CONFIG_HOME",
            environment.containsKey("HOME") ? environment.get("HOME") + "/.config" : "");
    Path file =
        given != null
            ? given
            : named.isEmpty() ? Path.of(home, "threadx", "config.toml") : Path.of(named);
    if (given == null && named.isEmpty() && !(file.isAbsolute() && Files.exists(file))) {
      return new Config("", Map.of(), Map.of(), Map.of());
    }
    Map<?, ?> all;
    try {
      all = Documents.toml(BadUsage.read(file), file.toString(), false);
    } catch (BadInput e) {
      throw new BadUsage(String.valueOf(e.getMessage()));
    }
    if (all.containsKey("version") && !Integer.valueOf(1).equals(all.get("version"))) {
      throw new BadUsage(
          file + " is of version " + all.get("version") + ", and this release reads version 1");
    }
    all.forEach(
        (key, value) -> {
          if (!KEYS.contains(key) || (!key.equals("version") && !(value instanceof Map<?, ?>))) {
            throw new BadUsage(
                file
                    + " has "
                    + key
                    + ", but takes only version and the tables [defaults], [params] and [pipelines]");
          }
        });
    return new Config(
        file.toString(), table(all, "defaults"), table(all, "params"), table(all, "pipelines"));
  }

  /** The defaults as flags, without those that the user gave. */
  List<String> flags(Arguments given) {
    List<String> flags = new ArrayList<>();
    defaults.forEach(
        (key, value) -> {
          if (!given.knows("--" + key) || NO_DEFAULTS.contains(key)) {
            throw new BadUsage(
                name + " has a default for " + key + ", which is no flag that takes one");
          }
          if (!given.has("--" + key)) {
            (value instanceof List<?> list ? list : List.of(value))
                .forEach(one -> flags.add("--" + key + "=" + one));
          }
        });
    return flags;
  }

  private static Map<?, ?> table(Map<?, ?> all, String key) {
    return all.get(key) instanceof Map<?, ?> table ? table : Map.of();
  }
}
