package dev.threadx.compiler.value.error;

import dev.threadx.DeniedException;
import dev.threadx.EvaluationException;
import dev.threadx.LimitException;
import dev.threadx.ThreadxException;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place in an expression that can fail. The text of an error is made only when one happens. */
public final class Site {
  private static final Pattern LAST_ELEMENT = Pattern.compile("(?<=element )\\d+(?=\\)\\z)");
  private static final Pattern CONTEXT = Pattern.compile("\\(step \\d+(, \\w+)?(; [^\\n]+)?\\)\\z");

  /** A node; or, where {@code links} is not 0, that much of the start of a chain. */
  public record Mark(Node node, int links) {
    public Mark(Node node) {
      this(node, 0);
    }
  }

  /** The step of a pipeline that a site is in, counted from 1. The name may be empty. */
  public record Step(int number, String name) {}

  private final Node root;
  private final Mark whole;
  private final List<Mark> operands;
  private final @Nullable Step step;
  private final boolean restricted;
  private final Object @Nullable [] constants;
  private final @Nullable String name;

  /** No node may stand twice in {@code root}: marks find theirs by identity. */
  public Site(Node root, Mark whole, List<Mark> operands, @Nullable Step step, boolean restricted) {
    this(root, whole, operands, step, restricted, null, null);
  }

  private Site(
      Node root,
      Mark whole,
      List<Mark> operands,
      @Nullable Step step,
      boolean restricted,
      Object @Nullable [] constants,
      @Nullable String name) {
    this.name = name;
    this.restricted = restricted;
    this.root = root;
    this.whole = whole;
    this.operands = operands;
    this.step = step;
    this.constants = constants;
  }

  /** This site, in an expression of that name. */
  public Site named(@Nullable String given) {
    return given == null
        ? this
        : new Site(root, whole, operands, step, restricted, constants, given);
  }

  public boolean isNamed() {
    return name != null;
  }

  /** The exception, with a frame for the name of the expression, if that has one. */
  public Throwable blame(Throwable thrown) {
    return name == null ? thrown : NamedFrames.add(thrown, name);
  }

  /** What a rule of this step threw, with the name of the rule. */
  public RuntimeException inRule(String rule, RuntimeException thrown) {
    String head = "In " + rule + ":\n";
    String own = String.valueOf(thrown.getMessage());
    String message = own.startsWith(head) ? own : head + own;
    RuntimeException named =
        thrown instanceof EvaluationException
            ? new EvaluationException(
                CONTEXT.matcher(own).find() ? message : message + context(), thrown.getCause())
            : thrown instanceof LimitException
                ? new LimitException(message)
                : thrown instanceof DeniedException ? new DeniedException(message) : null;
    if (named != null) {
      named.setStackTrace(thrown.getStackTrace());
      Stream.of(thrown.getSuppressed()).forEach(named::addSuppressed);
    }
    return (RuntimeException) NamedFrames.add(named != null ? named : thrown, rule);
  }

  private String context() {
    return step == null
        ? ""
        : " (step " + step.number() + (step.name().isEmpty() ? "" : ", " + step.name()) + ")";
  }

  /** Whether it is in restricted text. */
  public boolean isRestricted() {
    return restricted;
  }

  /** This site in one call of a tree with {@link Blank}s. */
  public Site with(Object @Nullable [] constants) {
    return constants == null
        ? this
        : new Site(root, whole, operands, step, restricted, constants, name);
  }

  /** Whether the two were made of one another. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isOfSameStep(Site other) {
    return whole == other.whole;
  }

  /** The same place, for a further operation that is to have a profile of its own. */
  public Site copy() {
    return new Site(root, whole, operands, step, restricted, constants, name);
  }

  /** This site, for operands that have no text of their own. */
  public Site withoutOperands() {
    return new Site(root, whole, List.of(), step, restricted, constants, name);
  }

  public ThreadxException error(Fault fault) {
    int operand = fault.operand();
    Mark mark =
        operand == Fault.WHOLE || operand >= operands.size() ? whole : operands.get(operand);
    String message = point(mark, fault.getMessage() + context());
    return (ThreadxException)
        blame(
            fault.isDenied()
                ? new DeniedException(message)
                : new EvaluationException(message, fault.getCause()));
  }

  /** The expression, with this site marked and {@code phrase} after the mark. */
  public String point(String phrase) {
    return point(whole, phrase);
  }

  private String point(Mark mark, String phrase) {
    Node[] marked = {mark.node()};
    Node filled = fill(root, mark.node(), marked);
    Printer.Span span = Printer.locate(filled, marked[0], mark.links());
    return (name == null ? "" : "In " + name + ":\n")
        + Caret.under(span.text(), span.start(), span.end(), phrase);
  }

  /** Adds a loop's position, such as "element 17", to an error that passes through the loop. */
  public static EvaluationException locate(EvaluationException error, String position) {
    String message = String.valueOf(error.getMessage());
    Matcher context = CONTEXT.matcher(message);
    // A cell of CSV names its own line, which may be the loop's too.
    if (!context.find()
        || (position.startsWith("line ") && message.endsWith("; " + position + ")"))) {
      return error;
    }
    String joint = context.group(2) == null ? "; " : " of ";
    return reworded(error, message.substring(0, message.length() - 1) + joint + position + ")");
  }

  /** The error of a piece of the input, as it would be with so many elements before the piece. */
  public static RuntimeException shift(RuntimeException error, long before) {
    return error instanceof EvaluationException own
        ? reworded(
            own,
            LAST_ELEMENT
                .matcher(String.valueOf(own.getMessage()))
                .replaceFirst(n -> String.valueOf(Long.parseLong(n.group()) + before)))
        : error;
  }

  private static EvaluationException reworded(EvaluationException error, String message) {
    EvaluationException copy = new EvaluationException(message, error.getCause());
    copy.setStackTrace(error.getStackTrace());
    Stream.of(error.getSuppressed()).forEach(copy::addSuppressed);
    return copy;
  }

  @SuppressWarnings("ReferenceEquality")
  private Node fill(Node node, Node sought, Node[] found) {
    Node filled =
        constants != null && node instanceof Node.Const c && c.value() instanceof Blank blank
            ? new Node.Const(constants[blank.index()])
            : node.map(child -> fill(child, sought, found));
    if (node == sought) {
      found[0] = filled;
    }
    return filled;
  }

  /** This site for a step whose method takes the input before the written arguments. */
  public Site afterInput() {
    return new Site(
        root,
        whole,
        Stream.concat(Stream.of(whole), operands.stream()).toList(),
        step,
        restricted,
        constants,
        name);
  }

  /** The nodes of the expression, all of which making an error goes through. */
  public long size() {
    return size(root);
  }

  private static long size(Node node) {
    return 1 + node.children().stream().mapToLong(Site::size).sum();
  }
}
