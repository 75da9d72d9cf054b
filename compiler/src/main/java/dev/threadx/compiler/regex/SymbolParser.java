package dev.threadx.compiler.regex;

import java.util.Map;

/** Reads what stands for one code point: a literal, an escape or a character class. */
final class SymbolParser {
  private static final Map<String, String> POSIX_RANGES =
      Map.ofEntries(
          Map.entry("alnum", "09AZaz"),
          Map.entry("alpha", "AZaz"),
          Map.entry("ascii", "\0\177"),
          Map.entry("blank", "\t\t  "),
          Map.entry("cntrl", "\0\37\177\177"),
          Map.entry("digit", "09"),
          Map.entry("graph", "!~"),
          Map.entry("lower", "az"),
          Map.entry("print", " ~"),
          Map.entry("punct", "!/:@[`{~"),
          Map.entry("space", "\t\r  "),
          Map.entry("upper", "AZ"),
          Map.entry("word", "09AZ__az"),
          Map.entry("xdigit", "09AFaf"));

  private final Cursor in;
  private final boolean ignoreCase;

  SymbolParser(Cursor in, boolean ignoreCase) {
    this.in = in;
    this.ignoreCase = ignoreCase;
  }

  CodePointSet symbol() {
    if (in.take("[")) {
      return bracketed();
    }
    return isAtPerlClass() ? perlClass() : cased(CodePointSet.of(literal()));
  }

  private CodePointSet bracketed() {
    boolean negated = in.take("^");
    CodePointSet set = CodePointSet.NONE;
    // A bracket that comes first is a member.
    do {
      set = set.union(member());
    } while (!in.take("]"));
    set = negated ? set.complement() : set;
    Unsupported.unless(set.size() > 0);
    return set;
  }

  private CodePointSet member() {
    if (in.take("[:")) {
      boolean negated = in.take("^");
      String ranges = POSIX_RANGES.getOrDefault(in.until(":]"), "");
      Unsupported.unless(!ranges.isEmpty());
      return named(CodePointSet.ranges(ranges), negated);
    }
    if (isAtPerlClass()) {
      return perlClass();
    }
    int first = literal();
    int last = in.peek(1) != ']' && in.take("-") ? literal() : first;
    Unsupported.unless(first <= last);
    return cased(CodePointSet.range(first, last));
  }

  private boolean isAtPerlClass() {
    return in.peek(0) == '\\' && "dDsSwW".indexOf(in.peek(1)) >= 0;
  }

  private CodePointSet perlClass() {
    in.next();
    int letter = in.next();
    CodePointSet set =
        switch (letter) {
          case 'd', 'D' -> CodePointSet.range('0', '9');
          case 's', 'S' -> CodePointSet.ranges("\t\n\f\r  ");
          default -> CodePointSet.WORD;
        };
    return named(set, Character.isUpperCase(letter));
  }

  private CodePointSet named(CodePointSet set, boolean negated) {
    return negated ? cased(set).complement() : cased(set);
  }

  private CodePointSet cased(CodePointSet set) {
    return ignoreCase ? set.ignoringCase() : set;
  }

  private int literal() {
    int codePoint = in.take("\\") ? escaped() : in.next();
    // RE2/J finds such a literal inside a pair, but only where it starts the pattern.
    Unsupported.unless(codePoint < Character.MIN_SURROGATE || codePoint > Character.MAX_SURROGATE);
    return codePoint;
  }

  private int escaped() {
    if (in.take("x")) {
      return hexadecimal(
          in.take("{") ? in.until("}") : new String(new int[] {in.next(), in.next()}, 0, 2));
    }
    int letter = in.next();
    int control = "afnrtv".indexOf(letter);
    if (control >= 0) {
      return "\7\f\n\r\t\13".charAt(control);
    }
    Unsupported.unless(letter < 128 && !Character.isLetterOrDigit(letter));
    return letter;
  }

  private static int hexadecimal(String digits) {
    int value = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(i), 16);
      value = 16 * value + digit;
      Unsupported.unless(digit >= 0 && value < CodePointSet.LIMIT);
    }
    return value;
  }
}
