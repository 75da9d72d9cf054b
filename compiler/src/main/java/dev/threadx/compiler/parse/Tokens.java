package dev.threadx.compiler.parse;

import dev.threadx.SyntaxException;
import dev.threadx.compiler.value.error.Caret;
import java.util.List;

/** The parser's place in the text. */
final class Tokens {
  private final String text;
  private final List<Token> tokens;
  private int next;

  Tokens(String text) {
    this.text = text;
    this.tokens = Lexer.tokens(text);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(next + ahead, tokens.size() - 1));
  }

  boolean at(String spelling) {
    return peek(0).is(spelling);
  }

  Token take() {
    Token token = peek(0);
    next++;
    return token;
  }

  void skip(int count) {
    next += count;
  }

  boolean accept(String spelling) {
    boolean found = at(spelling);
    next += found ? 1 : 0;
    return found;
  }

  void expect(String spelling) {
    if (!accept(spelling)) {
      throw unexpected(spelling);
    }
  }

  SyntaxException unexpected(String needed) {
    Token token = peek(0);
    if (token.is("=")) {
      return error(token, "is not an operator; write == to compare");
    }
    if (token.is("and") || token.is("or")) {
      return error(token, "is not an operator; write " + (token.is("or") ? "||" : "&&"));
    }
    String found = token.kind() == Token.Kind.END ? "the text ends" : "is unexpected";
    return error(token, found + " here, where " + needed + " is needed");
  }

  SyntaxException error(Token token, String phrase) {
    return new SyntaxException(point(token, phrase));
  }

  String point(Token token, String phrase) {
    return Caret.under(text, token.start(), token.end(), phrase);
  }
}
