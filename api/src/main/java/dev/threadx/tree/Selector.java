package dev.threadx.tree;

import java.util.List;

/**
 * One link of a {@link Node.Path}.
 *
 * @param name the method's name for {@link Kind#METHOD}, and otherwise empty
 * @param nullSafe whether it is written with {@code ?.}
 */
public record Selector(Kind kind, String name, List<Node> args, boolean nullSafe) {

  /** What a selector does with the value before it. */
  public enum Kind {
    /** {@code .get(key)} or {@code .get(key, default)}. */
    GET,
    /** {@code .key} or {@code [key]}. */
    AT,
    /** {@code [from:to:step]}, with a null constant for each part left out. */
    SLICE,
    /** {@code .name(args)}. */
    METHOD,
    /** {@code (args)}. */
    INVOKE
  }

  /** A method call that is spelt like {@link Kind#GET} becomes one, as it does in text. */
  public Selector {
    args = List.copyOf(args);
    int count = args.size();
    if (kind == Kind.METHOD) {
      Trees.requireName(name);
      if (name.equals("get")
          && (count == 1 || count == 2)
          && args.stream().noneMatch(Node.Spread.class::isInstance)) {
        kind = Kind.GET;
      }
    }
    if (kind != Kind.METHOD) {
      name = "";
    }
    boolean fits =
        switch (kind) {
          case GET -> count == 1 || count == 2;
          case AT -> count == 1;
          case SLICE -> count == 3;
          case METHOD, INVOKE -> true;
        };
    if (!fits) {
      throw new IllegalArgumentException(kind + " cannot take " + count + " arguments");
    }
  }

  /** A selector that has no name and is not null-safe. */
  public Selector(Kind kind, List<Node> args) {
    this(kind, "", args, false);
  }
}
