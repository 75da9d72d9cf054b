package dev.threadx;

import dev.threadx.spi.Engine;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Restriction;
import dev.threadx.tree.Trees;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How text is parsed: what it may use, what its input is, and its limits. Immutable. */
public final class Options {
  private static final Options RESTRICTED = new Options();

  private final Settings settings;

  /** Changed only before the options that hold them exist. */
  private static final class Settings {
    boolean trusted;
    boolean strict;
    boolean exactFractions;
    Clock clock = Clock.systemUTC();
    int maxLength = 1_000_000;
    int maxNesting = 200;
    int maxNodes = 200_000;
    Restriction restriction = new Restriction(10_000_000, 10_000_000, Set.of());
    @Nullable DeclaredType input;
    Map<String, Node> functions = Map.of();
    Set<Class<?>> allowedClasses = Set.of();
  }

  private Options() {
    settings = new Settings();
  }

  private Options(Options base, Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.trusted = base.settings.trusted;
    copy.strict = base.settings.strict;
    copy.exactFractions = base.settings.exactFractions;
    copy.clock = base.settings.clock;
    copy.maxLength = base.settings.maxLength;
    copy.maxNesting = base.settings.maxNesting;
    copy.maxNodes = base.settings.maxNodes;
    copy.restriction = base.settings.restriction;
    copy.input = base.settings.input;
    copy.functions = base.settings.functions;
    copy.allowedClasses = base.settings.allowedClasses;
    change.accept(copy);
    if (copy.maxLength < 1 || copy.maxNesting < 1 || copy.maxNodes < 1) {
      throw new IllegalArgumentException("A limit must be at least 1");
    }
    settings = copy;
  }

  /** The default: text may read data, and call the library and some read-only methods. */
  public static Options restricted() {
    return RESTRICTED;
  }

  /**
   * Text may call any public method, static ones too, and run for any time, as the fluent form may.
   */
  public static Options trusted() {
    return new Options(RESTRICTED, s -> s.trusted = true);
  }

  /** Declares the type of {@code x}, so that names and types are checked as the text is parsed. */
  public Options withInput(Class<?> type) {
    return new Options(this, s -> s.input = DeclaredType.of(type));
  }

  /** As {@link #withInput(Class)}, for a generic type. */
  public Options withInput(TypeOf<?> type) {
    return new Options(this, s -> s.input = type.declared());
  }

  /** Makes each of {@link Expr#warnings} a {@link TypeException} as the text is parsed. */
  public Options withStrict() {
    return new Options(this, s -> s.strict = true);
  }

  /** Reads a literal such as {@code 0.10} as {@code toDecimal("0.10")}, and not as a double. */
  public Options withExactFractions() {
    return new Options(this, s -> s.exactFractions = true);
  }

  /** The clock that {@code now} reads. It stays with the expression, and is serialized with it. */
  public Options withClock(Clock clock) {
    return new Options(this, s -> s.clock = Objects.requireNonNull(clock, "clock"));
  }

  /**
   * Gives text a function of one argument. A registered name hides the library's, so a later
   * release cannot change what the text means.
   */
  public <A> Options withFunction(String name, Function<A, ?> function) {
    return withFunction(name, (Object) function);
  }

  /** Gives text a function of two arguments. */
  public <A, B> Options withFunction(String name, BiFunction<A, B, ?> function) {
    return withFunction(name, (Object) function);
  }

  /** Gives text a function of three arguments. */
  public <A, B, C> Options withFunction(String name, Function3<A, B, C, ?> function) {
    return withFunction(name, (Object) function);
  }

  /** Gives text a function of four arguments. */
  public <A, B, C, D> Options withFunction(String name, Function4<A, B, C, D, ?> function) {
    return withFunction(name, (Object) function);
  }

  /** Gives text a function of no arguments. */
  public Options withFunction(String name, Supplier<?> function) {
    return withFunction(name, (Object) function);
  }

  /** Gives text an object of any other functional interface. */
  public Options withFunction(String name, Object function) {
    return register(Map.of(name, new Node.Const(Objects.requireNonNull(function, "function"))));
  }

  /**
   * Gives text a name for an expression, as a step. Its tree takes the place of the name, so it
   * fuses with the steps around it, and is as restricted as the text is.
   */
  public Options withStep(String name, Expr<?> step) {
    return register(Map.of(name, new Node.Parsed(step.tree(), null, null)));
  }

  /**
   * Gives text each public static method that the class declares, under the method's name. A {@link
   * Function} parameter takes an expression over its own {@code x}, as {@code map} does.
   */
  public Options withFunctions(Class<?> owner) {
    Map<String, Node> found = new HashMap<>();
    for (Method method : owner.getDeclaredMethods()) {
      if (Modifier.isPublic(method.getModifiers())
          && Modifier.isStatic(method.getModifiers())
          && !method.isSynthetic()) {
        found.put(method.getName(), new Node.Type(owner));
      }
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(owner.getName() + " declares no public static method");
    }
    return register(found);
  }

  /**
   * Lets restricted text call these public methods, static or not, of a class and its subclasses.
   * Text may use the class's simple name. Their time and memory are not counted. Classes, threads,
   * files and the like stay out of reach.
   */
  public Options withAllowed(Class<?> owner, String method, String... more) {
    Set<String> allowed = new HashSet<>(settings.restriction.allowed());
    for (String name : Stream.concat(Stream.of(method), Stream.of(more)).toList()) {
      if (Stream.of(owner.getMethods()).noneMatch(m -> m.getName().equals(name))) {
        throw new IllegalArgumentException(owner.getName() + " has no public method " + name);
      }
      allowed.add(owner.getName() + "#" + name);
    }
    Set<Class<?>> classes = new HashSet<>(settings.allowedClasses);
    classes.add(owner);
    return new Options(
        this,
        s -> {
          s.restriction = new Restriction(maxSteps(), maxBuilt(), allowed);
          s.allowedClasses = Set.copyOf(classes);
        });
  }

  /** These options, with another limit on the length of the text. */
  public Options withMaxLength(int characters) {
    return new Options(this, s -> s.maxLength = characters);
  }

  /** These options, with another limit on nesting. Each level takes some of the thread's stack. */
  public Options withMaxNesting(int levels) {
    return new Options(this, s -> s.maxNesting = levels);
  }

  /** These options, with another limit on the size of the tree. */
  public Options withMaxNodes(int nodes) {
    return new Options(this, s -> s.maxNodes = nodes);
  }

  /** These options, with another limit on the loop steps of restricted text. */
  public Options withMaxSteps(long steps) {
    return new Options(
        this, s -> s.restriction = new Restriction(steps, maxBuilt(), s.restriction.allowed()));
  }

  /** These options, with another limit on the characters, elements and digits that it builds. */
  public Options withMaxBuilt(long size) {
    return new Options(
        this, s -> s.restriction = new Restriction(maxSteps(), size, s.restriction.allowed()));
  }

  /** Whether the restriction is lifted. */
  public boolean isTrusted() {
    return settings.trusted;
  }

  /** Whether a literal with a fraction is a decimal. */
  public boolean hasExactFractions() {
    return settings.exactFractions;
  }

  /** Whether warnings are errors. */
  public boolean isStrict() {
    return settings.strict;
  }

  /** The system's by default. */
  public Clock clock() {
    return settings.clock;
  }

  /** In characters; 1,000,000 by default. */
  public int maxLength() {
    return settings.maxLength;
  }

  /** 200 by default. A flat chain, such as {@code a + b + c}, is one level. */
  public int maxNesting() {
    return settings.maxNesting;
  }

  /** Counted in {@link Node}s and selectors; 200,000 by default. */
  public int maxNodes() {
    return settings.maxNodes;
  }

  /** In one evaluation, beyond what its input accounts for; 10,000,000 by default. */
  public long maxSteps() {
    return settings.restriction.maxSteps();
  }

  /** In one evaluation, beyond what its input accounts for; 10,000,000 by default. */
  public long maxBuilt() {
    return settings.restriction.maxBuilt();
  }

  /** What the parser needs besides. */
  Engine.Vocabulary vocabulary() {
    return new Engine.Vocabulary(settings.functions, settings.allowedClasses);
  }

  /** The tree, with what has to stay with it of these options. */
  Node mark(Node parsed) {
    Restriction restriction = isTrusted() ? null : settings.restriction;
    return restriction == null && settings.input == null
        ? parsed
        : new Node.Parsed(parsed, restriction, settings.input);
  }

  private Options register(Map<String, Node> more) {
    for (String name : more.keySet()) {
      if (!Trees.canName(name)) {
        throw new IllegalArgumentException(
            '"' + name + "\" is reserved or is no name, so it cannot name a function");
      }
    }
    Map<String, Node> all = new HashMap<>(settings.functions);
    all.putAll(more);
    return new Options(this, s -> s.functions = Map.copyOf(all));
  }
}
