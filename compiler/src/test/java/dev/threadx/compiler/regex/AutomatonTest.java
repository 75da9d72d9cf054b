package dev.threadx.compiler.regex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTimeout;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class AutomatonTest {
  private static final long SEED = Long.getLong("regex.seed", 1);
  private static final int PATTERNS = Integer.getInteger("regex.patterns", 2500);

  /** The wide range keeps its case, since RE2/J never finishes folding U+1C80 to U+1C88. */
  private static final List<String> ATOMS =
      words(
          """
          a a b b A B k K s S 1 - _ é É 😀 \u212A \u017F . . \\n \\. \\x41 \\x{1F600} \\d \\D \\w \\W
          \\s \\S ^ $ \\A \\z \\b \\B [ab] [^a] [Aa] [Kk] [Éé] [a-z] [^k] [^\\W1] [\\d-a] []a] [a-]
          [^\\n] (?-i:[é-😀]) [\\x{D7FF}-\\x{E000}] [[:upper:]] [[:^lower:]] (?i) (?-i) (?m) (?s) (?U) { }
          """);

  private static final List<String> LETTERS =
      words("a a a b b A B k K s S 1 - _ . é É 😀 \u212A \u017F \n \n \r \uD83D \uDE00", " ");
  private static final List<String> OPENERS = words("( ( (?: (?: (?: (?i: (?-i: (?ms: (?U:");
  private static final List<String> COUNTS = words("* + ? ? {2} {0} {1} {0,2} {1,3} {2,} {0,}");

  private final Random random = new Random(SEED);

  @Test
  void agreesOnRandomPatterns() {
    agree(() -> pattern(ATOMS, 2), LETTERS);
  }

  @Test
  void agreesOnWhichMatchIsPreferred() {
    List<String> atoms = words("a a a b b . [ab] \\b $ ^");
    agree(() -> pattern(atoms, 2), words("a a b b -"));
  }

  @Test
  void agreesOnBranchesThatDifferInCase() {
    List<String> atoms = words("a A A [Aa] (?i:a) (?:a|A) b");
    agree(() -> pattern(atoms, 1) + "|" + pattern(atoms, 1), words("a A b"));
  }

  @Test
  void agreesOnOddSyntax() {
    List<String> pieces =
        words(
            "[ [ ] ] ^ - - \\ \\ { } , 0 1 a b d x Q E : ( ) ? * | i [: :] alpha (?P<n> (?<m> (?i)");
    agree(() -> text(pieces, 8), words("[ ] ^ - \\ { } , 0 1 a b A d : i"));
  }

  @Test
  void agreesOnTheMembersOfEachClass() {
    String escapes = ". \\d \\s \\S \\w \\W \\a \\f \\r \\t \\v i k s [a-z] [^a-z] ";
    String names =
        "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    for (String symbol : words(escapes + names.replaceAll("\\w+", "[[:$0:]]"))) {
      for (String pattern : List.of(symbol, "(?i)" + symbol)) {
        Pattern expected = Pattern.compile(pattern);
        Automaton automaton = Automaton.of(pattern);
        assertNotNull(automaton, pattern);
        for (char c = 0; c <= 0x212B; c = c == 0x180 ? 0x2126 : (char) (c + 1)) {
          String text = String.valueOf(c);
          assertEquals(expected.matches(text), automaton.matches(text), pattern + " on " + (int) c);
        }
      }
    }
  }

  @Test
  void compilesOrdinaryPatterns() {
    String patterns =
        """
        [a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\\.[a-zA-Z]{2,} [A-Z]{3}-\\d{4} .*foo.* cat|dog|bird \\d+
        (?i)error|warn(ing)? \\s+ \\b\\w+\\b ^\\s+|\\s+$ (?m)^#.*$ <.+?> "([^"\\\\]|\\\\.)*" .{1,255}
        (\\d{1,3}\\.){3}\\d{1,3} [0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12} true|True|TRUE {{\\w+}}
        ^https?://([^/:]+)(:\\d+)?(/.*)?$ (?P<year>\\d{4})-(\\d\\d)-(\\d\\d) GET|POST|[Hh]ead
        """;
    for (String pattern : words(patterns)) {
      assertNotNull(Automaton.of(pattern), pattern);
    }
  }

  @Test
  void givesUpQuicklyOnExplosivePatterns() {
    List<String> patterns =
        List.of(
            "(a|b)*a(a|b){20}",
            "(a|b){20}a(a|b)*",
            "(.?){500}x.{400}",
            "(?:(?:(?:){1000}){1000}){1000}",
            "(".repeat(400) + ")".repeat(400),
            "a".repeat(20_000));
    for (String pattern : patterns) {
      assertNull(assertTimeout(Duration.ofSeconds(1), () -> Automaton.of(pattern)), pattern);
    }
  }

  @Test
  void staysLinear() {
    Automaton automaton = Automaton.of("(a+)+b");
    String text = "a".repeat(1_000_000);
    assertEquals(-1, assertTimeout(Duration.ofSeconds(2), () -> automaton.find(text, 0)));
    assertEquals(text.length() + 1, automaton.find(text + "b", 0));
  }

  @Test
  void givesTheGroupsThatFitUnlessTheMatchIsLong() {
    Automaton automaton = Automaton.of("(a+)(b)?(c)");
    int[] spans = new int[6];
    assertTrue(automaton.groups("-aac", 1, 4, spans));
    assertArrayEquals(new int[] {1, 4, 1, 3, -1, -1}, spans);
    assertFalse(automaton.groups("a".repeat(99_999) + "c", 0, 100_000, spans));
  }

  private void agree(Supplier<String> patterns, List<String> letters) {
    int compared = 0;
    for (int i = 0; i < PATTERNS; i++) {
      String pattern = patterns.get();
      Pattern expected;
      try {
        expected = Pattern.compile(pattern);
      } catch (PatternSyntaxException e) {
        continue;
      }
      Automaton automaton = Automaton.of(pattern);
      if (automaton != null) {
        compared++;
        for (int j = 0; j < 10; j++) {
          agree(expected, automaton, text(letters, 2 + j));
        }
      }
    }
    assertTrue(compared > PATTERNS / 5, "Compared only " + compared);
  }

  private static void agree(Pattern pattern, Automaton automaton, String text) {
    Supplier<String> where = () -> pattern + " on '" + text + "'";
    Matcher matcher = pattern.matcher(text);
    assertEquals(matcher.matches(), automaton.matches(text), where);
    for (int from = 0; from <= text.length(); from++) {
      long expected = matcher.find(from) ? ((long) matcher.start() << 32) | matcher.end() : -1;
      assertEquals(expected, automaton.find(text, from), where);
      if (expected >= 0) {
        int[] spans = new int[2 * matcher.groupCount() + 2];
        assertTrue(automaton.groups(text, matcher.start(), matcher.end(), spans), where);
        for (int group = 1; group <= matcher.groupCount(); group++) {
          assertEquals(matcher.start(group), spans[2 * group], where);
          assertEquals(matcher.end(group), spans[2 * group + 1], where);
        }
      }
    }
    assertEquals(-1, automaton.find(text, text.length() + 1), where);
  }

  private String pattern(List<String> atoms, int depth) {
    StringBuilder out = new StringBuilder();
    do {
      for (int parts = random.nextInt(4); parts > 0; parts--) {
        boolean nested = depth > 0 && random.nextInt(4) == 0;
        out.append(nested ? pick(OPENERS) + pattern(atoms, depth - 1) + ")" : pick(atoms));
        if (random.nextInt(4) == 0) {
          out.append(pick(COUNTS)).append(random.nextInt(3) == 0 ? "?" : "");
        }
      }
      out.append('|');
    } while (random.nextInt(3) == 0);
    return out.substring(0, out.length() - 1);
  }

  private String text(List<String> pieces, int most) {
    StringBuilder out = new StringBuilder();
    for (int count = random.nextInt(most + 1); count > 0; count--) {
      out.append(pick(pieces));
    }
    return out.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> words(String text) {
    return words(text, "\\s+");
  }

  private static List<String> words(String text, String separator) {
    return List.of(text.split(separator, 0));
  }
}
