package dev.threadx.cli.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command line into its flags. Picocli writes the {@link Help}, but having it parse would
 * double the time of a small run.
 */
public final class Arguments {
  private final Map<String, Flag> flags = new HashMap<>();
  private final Set<String> given = new HashSet<>();

  public Arguments(List<Flag> all) {
    for (Flag flag : all) {
      for (String name : flag.names()) {
        flags.put(name, flag);
      }
    }
  }

  /** Sets the flags, and gives the other words. An expression may start with a minus. */
  public List<String> read(List<String> args) {
    List<String> words = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      String arg = args.get(i);
      if (arg.equals("--")) {
        words.addAll(args.subList(i + 1, args.size()));
        break;
      }
      Flag flag = flagIn(arg);
      if (flag == null) {
        words.add(arg);
      } else if (!given.add(flag.name()) && !flag.repeats()) {
        throw new BadUsage(flag.name() + " can be given only once");
      } else if (arg.contains("=")) {
        flag.set(arg.substring(arg.indexOf('=') + 1));
      } else if (flag.label().isEmpty()) {
        flag.set("true");
      } else if (++i == args.size() || args.get(i).equals("--") || flagIn(args.get(i)) != null) {
        throw new BadUsage(flag.name() + " has no value; it needs " + flag.wanted());
      } else {
        flag.set(args.get(i));
      }
    }
    return words;
  }

  public boolean knows(String name) {
    return flags.containsKey(name);
  }

  /** Whether the flag with this long name has been read. */
  public boolean has(String name) {
    return given.contains(name);
  }

  private @Nullable Flag flagIn(String arg) {
    int sign = arg.indexOf('=');
    return flags.get(sign < 0 ? arg : arg.substring(0, sign));
  }
}
