package dev.threadx.compiler.regex;

import dev.threadx.compiler.regex.Node.Assertion;
import dev.threadx.compiler.regex.Node.Repeat;
import java.util.ArrayList;
import java.util.List;

/** Reads the structure of a pattern that RE2/J accepts, or throws {@link Unsupported}. */
final class PatternParser {
  private static final int LONGEST = 1000;
  private static final int DEEPEST = 24;
  private static final int LARGEST_COUNT = 1000;

  /** The letter of each flag, in the order of their bits. */
  private static final String FLAGS = "imsU";

  private final Cursor in;
  private int flags;
  private int groups;
  private int depth;

  private PatternParser(String pattern) {
    in = new Cursor(pattern);
  }

  /** The whole pattern, as group 0. */
  static Node parse(String pattern) {
    Unsupported.unless(pattern.length() <= LONGEST);
    PatternParser parser = new PatternParser(pattern);
    Node tree = parser.alternation();
    Unsupported.unless(parser.in.peek(0) < 0);
    CaseClash.refuse(tree);
    return new Node.Group(tree, 0);
  }

  private Node alternation() {
    List<Node> branches = new ArrayList<>();
    do {
      branches.add(sequence());
    } while (in.take("|"));
    return branches.size() == 1 ? branches.get(0) : new Node.Alternation(branches);
  }

  private Node sequence() {
    List<Node> parts = new ArrayList<>();
    while (in.peek(0) >= 0 && in.peek(0) != '|' && in.peek(0) != ')') {
      int outer = flags;
      if (in.take("(?P<") || in.take("(?<")) {
        in.until(">");
        parts.add(repeated(capture()));
      } else if (in.take("(?")) {
        readFlags();
        if (!in.take(")")) {
          Unsupported.unless(in.take(":"));
          parts.add(repeated(enclosed(outer)));
        }
      } else {
        parts.add(repeated(in.take("(") ? capture() : atom()));
      }
    }
    return new Node.Sequence(parts);
  }

  private void readFlags() {
    boolean on = true;
    while (in.peek(0) != ':' && in.peek(0) != ')') {
      on &= !in.take("-");
      int bit = FLAGS.indexOf(in.next());
      Unsupported.unless(bit >= 0);
      flags = on ? flags | (1 << bit) : flags & ~(1 << bit);
    }
  }

  private boolean has(char flag) {
    return (flags & (1 << FLAGS.indexOf(flag))) != 0;
  }

  private Node capture() {
    int number = ++groups;
    return new Node.Group(enclosed(flags), number);
  }

  private Node enclosed(int flagsAfter) {
    Unsupported.unless(++depth <= DEEPEST);
    Node body = alternation();
    Unsupported.unless(in.take(")"));
    depth--;
    flags = flagsAfter;
    return body;
  }

  private Node atom() {
    // After a group that only sets flags, RE2/J would repeat what came before the group.
    Unsupported.unless("*+?".indexOf(in.peek(0)) < 0 && !isAtCount());
    if (in.take("^")) {
      return has('m') ? Assertion.LINE_START : Assertion.TEXT_START;
    } else if (in.take("$")) {
      return has('m') ? Assertion.LINE_END : Assertion.TEXT_END;
    } else if (in.take("\\A")) {
      return Assertion.TEXT_START;
    } else if (in.take("\\z")) {
      return Assertion.TEXT_END;
    } else if (in.take("\\b")) {
      return Assertion.WORD_BOUNDARY;
    } else if (in.take("\\B")) {
      return Assertion.NO_WORD_BOUNDARY;
    } else if (in.take(".")) {
      return new Node.Symbol(has('s') ? CodePointSet.ALL : CodePointSet.NEWLINE.complement());
    }
    return new Node.Symbol(new SymbolParser(in, has('i')).symbol());
  }

  private Node repeated(Node body) {
    if (in.take("*")) {
      return repeat(body, 0, Repeat.UNBOUNDED);
    } else if (in.take("+")) {
      return repeat(body, 1, Repeat.UNBOUNDED);
    } else if (in.take("?")) {
      return repeat(body, 0, 1);
    } else if (!isAtCount()) {
      return body;
    }
    in.next();
    int min = count();
    int max = min;
    if (in.take(",")) {
      max = isDigit(0) ? count() : Repeat.UNBOUNDED;
    }
    Unsupported.unless(in.take("}"));
    return repeat(body, min, max);
  }

  private Node repeat(Node body, int min, int max) {
    // Which match a loop prefers, if its body can be empty, depends on how RE2/J lays out its code.
    Unsupported.unless(max != Repeat.UNBOUNDED || Width.of(body).min() > 0);
    // RE2/J gives a group under {0} the span 0 to 0 in some patterns, and none in others.
    Unsupported.unless(max != 0 || groups == 0);
    return new Repeat(body, min, max, in.take("?") == has('U'));
  }

  private int count() {
    // With a leading zero, RE2/J reads the braces as text.
    Unsupported.unless(in.peek(0) != '0' || !isDigit(1));
    int count = 0;
    while (isDigit(0)) {
      count = 10 * count + in.next() - '0';
      Unsupported.unless(count <= LARGEST_COUNT);
    }
    return count;
  }

  private boolean isAtCount() {
    return in.peek(0) == '{' && isDigit(1);
  }

  private boolean isDigit(int ahead) {
    return in.peek(ahead) >= '0' && in.peek(ahead) <= '9';
  }
}
