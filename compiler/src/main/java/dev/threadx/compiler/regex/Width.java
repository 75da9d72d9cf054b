package dev.threadx.compiler.regex;

/** Bounds on the UTF-16 length of a match, which stop counting at {@link #MANY}. */
record Width(int min, int max) {
  private static final int MANY = 1 << 15;

  Width {
    min = Math.min(min, MANY);
    max = Math.min(max, MANY);
  }

  static Width of(Node node) {
    if (node instanceof Node.Symbol symbol) {
      CodePointSet set = symbol.set();
      return new Width(Character.charCount(set.first()), Character.charCount(set.last()));
    } else if (node instanceof Node.Group group) {
      return of(group.body());
    } else if (node instanceof Node.Repeat repeat) {
      Width body = of(repeat.body());
      int most = repeat.max() == Node.Repeat.UNBOUNDED ? MANY : repeat.max();
      return new Width(body.min * repeat.min(), body.max * most);
    } else if (node instanceof Node.Alternation alternation) {
      Width all = new Width(MANY, 0);
      for (Node branch : alternation.branches()) {
        Width one = of(branch);
        all = new Width(Math.min(all.min, one.min), Math.max(all.max, one.max));
      }
      return all;
    }
    Width all = new Width(0, 0);
    if (node instanceof Node.Sequence sequence) {
      for (Node part : sequence.parts()) {
        Width one = of(part);
        all = new Width(all.min + one.min, all.max + one.max);
      }
    }
    return all;
  }

  boolean isFixed() {
    return min == max && max < MANY;
  }
}
