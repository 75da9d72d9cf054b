package dev.threadx.compiler.parse;

import dev.threadx.LimitException;
import dev.threadx.SyntaxException;
import dev.threadx.compiler.parse.Token.Kind;
import dev.threadx.compiler.value.error.Caret;
import dev.threadx.compiler.value.number.Numbers;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into tokens. */
final class Lexer {
  /** Longer ones first. */
  private static final String[] SYMBOLS =
      "|> -> ?. ?? || && == != <= >= << >> // ** + - * / % & | ^ ~ ! < > ? : , . ( ) [ ] { } = ;"
          .split(" ", -1);

  private static final Pattern NUMBER =
      Pattern.compile(
          "0[xX](?<hex>[0-9a-fA-F][0-9a-fA-F_]*+)[lL]?"
              + "|(?<digits>\\d[\\d_]*+|(?=\\.))(?:[lL]|(?<rest>(?:\\.\\d[\\d_]*+)?(?:[eE][+-]?\\d++)?))");
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:u++(?<hex>\\p{XDigit}{4})|(?<octal>[0-3][0-7]{2}|[0-7]{1,2}))");

  static final String LAYOUT_HINT = "for a layout, write {format(value, '0.00')}";

  /** Reading digits takes quadratic time. */
  private static final int LONGEST_NUMBER = 10_000;

  private final String text;
  private int at;

  /** For each brace that is open, the quote of the f-string that it is in, or 0 for a map's. */
  private final Deque<Character> braces = new ArrayDeque<>();

  /** The quote of the f-string that goes on here, or 0. */
  private char resumed;

  private Lexer(String text) {
    this.text = text;
  }

  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    do {
      tokens.add(lexer.next());
    } while (tokens.get(tokens.size() - 1).kind() != Kind.END);
    return tokens;
  }

  /** The narrowest of Integer, Long and BigInteger that holds a literal; with L, a Long. */
  static Number whole(BigInteger value, Token token) {
    if (value.bitLength() >= Long.SIZE) {
      return value;
    }
    return isLong(token) ? Long.valueOf(value.longValue()) : Numbers.narrow(value.longValue());
  }

  static boolean isLong(Token token) {
    return token.text().endsWith("L") || token.text().endsWith("l");
  }

  private Token next() {
    if (resumed != 0) {
      return piece(at, resumed);
    }
    skipSpace();
    int start = at;
    if (at == text.length()) {
      return new Token(Kind.END, "", null, start, start);
    }
    int first = text.codePointAt(at);
    if (first == '"' || first == '\'') {
      return string(start, true);
    }
    if ((first == 'r' || first == 'f')
        && (text.startsWith("\"", at + 1) || text.startsWith("'", at + 1))) {
      at += first == 'r' ? 1 : 2;
      return first == 'r' ? string(start, false) : piece(start, text.charAt(start + 1));
    }
    if (isDigit(at) || (first == '.' && isDigit(at + 1) && !followsValue())) {
      return number();
    }
    if (Character.isJavaIdentifierStart(first)) {
      return name();
    }
    for (String symbol : SYMBOLS) {
      if (text.startsWith(symbol, at) && !(symbol.equals("?.") && isDigit(at + 2))) {
        at += symbol.length();
        if (first == '{') {
          braces.push('\0');
        } else if (first == '}' && !braces.isEmpty()) {
          resumed = braces.pop();
        }
        return new Token(Kind.SYMBOL, symbol, null, start, at);
      }
    }
    boolean curly = "\u2018\u2019\u201c\u201d".indexOf(first) >= 0;
    throw error(
        start,
        start + Character.charCount(first),
        curly ? "is a curly quote; write \" or '" : "is not part of the language");
  }

  /** A comment runs from {@code #} to the end of its line. */
  private void skipSpace() {
    for (boolean comment = false; at < text.length(); at++) {
      char c = text.charAt(at);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      if (!comment && !isSpace(c)) {
        return;
      }
    }
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private boolean followsValue() {
    return at > 0
        && (Character.isJavaIdentifierPart(text.charAt(at - 1))
            || ")]".indexOf(text.charAt(at - 1)) >= 0);
  }

  private Token name() {
    int start = at;
    skipName();
    if (text.charAt(start) != '$') {
      return new Token(Kind.NAME, text.substring(start, at), null, start, at);
    }
    String name = text.substring(start + 1, at);
    if (name.isEmpty()
        || name.charAt(0) == '$'
        || !Character.isJavaIdentifierStart(name.codePointAt(0))) {
      throw error(start, at, "needs a name that starts with a letter, as in $min");
    }
    return new Token(Kind.PARAM, name, null, start, at);
  }

  private void skipName() {
    while (at < text.length()
        && Character.isJavaIdentifierPart(text.codePointAt(at))
        && !Character.isIdentifierIgnorable(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
  }

  /** The value is a Double, or a BigInteger that the parser narrows once it knows the sign. */
  private Token number() {
    int start = at;
    Matcher match = NUMBER.matcher(text).region(at, text.length());
    at = match.lookingAt() ? match.end() : at;
    int end = at;
    skipName();
    if (at > end) {
      throw error(
          start,
          at,
          !braces.isEmpty() && braces.element() != 0 && text.charAt(start - 1) == ':'
              ? "is not a number; " + LAYOUT_HINT
              : "is not a number");
    }
    if (end - start > LONGEST_NUMBER) {
      throw new LimitException("A number is over the limit of " + LONGEST_NUMBER + " digits");
    }
    String hex = match.group("hex");
    String digits = (hex != null ? hex : match.group("digits")).replace("_", "");
    String rest = match.group("rest");
    Object value;
    if (rest != null && !rest.isEmpty()) {
      double real = Double.parseDouble(digits + rest.replace("_", ""));
      if (Double.isInfinite(real)) {
        throw error(start, end, "is too large for a double");
      }
      value = real;
    } else if (hex == null && digits.length() > 1 && digits.charAt(0) == '0') {
      throw error(start, end, "starts with a zero; drop it, or quote the digits to keep it");
    } else {
      value = new BigInteger(digits, hex != null ? 16 : 10);
    }
    return new Token(Kind.NUMBER, text.substring(start, end), value, start, end);
  }

  /** Of an f-string, up to its end or a brace that stands alone. */
  private Token piece(int start, char quote) {
    resumed = 0;
    StringBuilder value = new StringBuilder();
    while (at < text.length() && text.charAt(at) != quote) {
      char c = text.charAt(at);
      if (text.startsWith("{{", at) || text.startsWith("}}", at)) {
        value.append(c);
        at += 2;
      } else if (c == '{') {
        braces.push(quote);
        return new Token(Kind.PIECE, "", value.toString(), start, ++at);
      } else if (c == '}') {
        throw error(at, at + 1, "closes nothing; write }} for a brace");
      } else {
        value.append(c == '\\' ? escape() : text.charAt(at++));
      }
    }
    return closed(start, quote, value);
  }

  private Token string(int start, boolean escapes) {
    char quote = text.charAt(at++);
    StringBuilder value = new StringBuilder();
    while (at < text.length() && text.charAt(at) != quote) {
      value.append(escapes && text.charAt(at) == '\\' ? escape() : text.charAt(at++));
    }
    return closed(start, quote, value);
  }

  private Token closed(int start, char quote, StringBuilder value) {
    if (at == text.length()) {
      throw error(start, at, "is a string with no closing " + quote);
    }
    at++;
    return new Token(Kind.STRING, "", value.toString(), start, at);
  }

  private char escape() {
    int simple = at + 1 < text.length() ? "btnfrs\"'\\".indexOf(text.charAt(at + 1)) : -1;
    if (simple >= 0) {
      at += 2;
      return "\b\t\n\f\r \"'\\".charAt(simple);
    }
    Matcher match = ESCAPE.matcher(text).region(at, text.length());
    if (!match.lookingAt()) {
      throw error(
          at,
          at + 2,
          "is not an escape; write \\\\ for a backslash, or a raw string such as r\"\\d+\"");
    }
    at = match.end();
    String hex = match.group("hex");
    return (char)
        (hex != null ? Integer.parseInt(hex, 16) : Integer.parseInt(match.group("octal"), 8));
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF';
  }

  private SyntaxException error(int start, int end, String phrase) {
    return new SyntaxException(Caret.under(text, start, end, phrase));
  }
}
