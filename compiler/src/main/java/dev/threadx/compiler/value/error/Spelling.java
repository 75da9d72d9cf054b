package dev.threadx.compiler.value.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Suggests the name that was probably meant. */
public final class Spelling {
  private static final int MOST_CANDIDATES = 2000;
  private static final int LONGEST_NAME = 100;
  private static final int MOST_LISTED = 8;

  private Spelling() {}

  /** A clause such as {@code ; did you mean "time"?}, or nothing if no candidate is near. */
  public static String suggest(String wrong, Collection<?> candidates) {
    if (wrong.length() > LONGEST_NAME) {
      return "";
    }
    int tolerance = 1 + wrong.length() / 4;
    return names(candidates).stream()
        .filter(name -> distance(wrong, name) <= tolerance)
        .min(Comparator.comparingInt(name -> distance(wrong, name)))
        .map(name -> "; did you mean " + Phrases.quote(name) + "?")
        .orElse("");
  }

  /** As {@link #suggest}, but where nothing is near it lists the first few candidates. */
  public static String suggestOrList(String wrong, Collection<?> candidates) {
    String near = suggest(wrong, candidates);
    List<String> names = names(candidates);
    if (!near.isEmpty() || names.isEmpty()) {
      return near;
    }
    String more = names.size() > MOST_LISTED ? ", ..." : "";
    return names.stream()
        .limit(MOST_LISTED)
        .map(Phrases::quote)
        .collect(Collectors.joining(", ", "; it has ", more));
  }

  private static List<String> names(Collection<?> candidates) {
    return candidates.stream()
        .limit(MOST_CANDIDATES)
        .map(name -> name instanceof Enum<?> constant ? constant.name() : name)
        .filter(name -> name instanceof String text && text.length() <= LONGEST_NAME)
        .map(String.class::cast)
        .sorted()
        .toList();
  }

  /** Edit distance without regard to case, where swapping two neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, edits[i - 2][j - 2] + 1);
        }
        edits[i][j] = best;
      }
    }
    return edits[a.length()][b.length()];
  }
}
