package dev.threadx.compiler.regex;

import java.util.List;

/** The syntax tree of a pattern, with its flags already applied. */
sealed interface Node {
  /** One code point of a set. */
  record Symbol(CodePointSet set) implements Node {}

  record Sequence(List<Node> parts) implements Node {}

  /** An earlier branch is preferred. */
  record Alternation(List<Node> branches) implements Node {}

  record Repeat(Node body, int min, int max, boolean greedy) implements Node {
    static final int UNBOUNDED = -1;
  }

  record Group(Node body, int number) implements Node {}

  enum Assertion implements Node {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_BOUNDARY,
    NO_WORD_BOUNDARY;

    boolean holds(Context before, Context after) {
      return switch (this) {
        case TEXT_START -> before == Context.EDGE;
        case TEXT_END -> after == Context.EDGE;
        case LINE_START -> before == Context.EDGE || before == Context.NEWLINE;
        case LINE_END -> after == Context.EDGE || after == Context.NEWLINE;
        case WORD_BOUNDARY -> (before == Context.WORD) != (after == Context.WORD);
        case NO_WORD_BOUNDARY -> (before == Context.WORD) == (after == Context.WORD);
      };
    }
  }
}
