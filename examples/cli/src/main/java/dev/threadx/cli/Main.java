package dev.threadx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.Condition;
import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.SetupException;
import dev.threadx.SyntaxException;
import dev.threadx.ThreadxException;
import dev.threadx.TypeException;
import dev.threadx.cli.in.BadInput;
import dev.threadx.cli.in.Inputs;
import dev.threadx.cli.in.Meter;
import dev.threadx.cli.in.Reading;
import dev.threadx.cli.in.Rewording;
import dev.threadx.cli.in.Usage;
import dev.threadx.cli.out.BadOutput;
import dev.threadx.cli.out.Output;
import dev.threadx.cli.out.Writing;
import dev.threadx.cli.usage.Arguments;
import dev.threadx.cli.usage.BadUsage;
import dev.threadx.cli.usage.Flag;
import dev.threadx.cli.usage.Help;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs one expression over the rows of some files. */
public final class Main {
  private static final int OK = 0;
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  /** With these, small input does not mean little work. */
  private static final Set<String> GENERATORS =
      Set.of("range", "iterate", "permutations", "loopUntil", "lines", "jsonLines", "csv");

  /** A string in an error that looks like a sum of money, unless it is amount that refuses it. */
  private static final String MONEY =
      "the string \"[-(]?(\\p{Sc} ?[-(]?\\d[\\d., ]*|\\d[\\d.,\\h]*\\p{Sc})\\)?\"(?!, which may be|, but an amount)";

  /** All that a run takes from its process. */
  record Shell(
      InputStream in,
      OutputStream out,
      PrintWriter err,
      Map<String, String> environment,
      boolean terminal) {}

  private boolean noInput;
  private final Reading reading = new Reading();
  private final Writing writing = new Writing();
  private final Script script = new Script();

  private boolean explains;
  private @Nullable Path configFile;
  private boolean completion;
  private boolean version;
  private boolean help;
  private @Nullable Inputs inputs;

  private Main() {}

  public static void main(String[] args) {
    // System.out would hide a failure to write. Java cannot tell a terminal, so the launcher does.
    System.exit(
        run(
            List.of(args),
            new Shell(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(System.err, true, UTF_8),
                System.getenv(),
                Boolean.getBoolean("threadx.terminal"))));
  }

  static int run(List<String> args, Shell shell) {
    Main main = new Main();
    List<Flag> flags = new ArrayList<>(main.reading.flags());
    flags.addAll(main.writing.flags());
    flags.addAll(main.script.flags());
    flags.addAll(main.flags());
    Arguments given = new Arguments(flags);
    try {
      List<String> words = given.read(args);
      if (main.help || main.version || main.completion) {
        return print(
            main.help
                ? Help.text(flags)
                : main.completion
                    ? Help.completion(flags)
                    : "threadx "
                        + Objects.requireNonNullElse(
                            Main.class.getPackage().getImplementationVersion(), "(not packaged)")
                        + "\n",
            shell);
      }
      boolean formatGiven = given.has("--to");
      Config config = Config.find(main.configFile, shell.environment);
      given.read(config.flags(given));
      if (!formatGiven) {
        main.writing.preferExtension();
      }
      return main.run(words, config, shell);
    } catch (BadUsage e) {
      return fail("threadx: " + e.getMessage(), BAD_USAGE, shell);
    } catch (SyntaxException | TypeException e) {
      return fail(e.getMessage(), BAD_USAGE, shell);
    } catch (BadOutput e) {
      return e.isClosedPipe() ? OK : fail("threadx: " + e.getMessage(), FAILED, shell);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
      String hint =
          main.inputs == null
              ? ""
              : main.inputs.hint().map(text -> "\nthreadx: " + text).orElse("");
      String money =
          e instanceof EvaluationException
                  && Pattern.compile(MONEY).matcher(String.valueOf(e.getMessage())).find()
              ? "\nthreadx: amount(..) reads such text as a decimal"
              : "";
      return fail(describe(e) + money + hint, FAILED, shell);
    } finally {
      main.reading.summary().ifPresent(text -> shell.err.println("threadx: " + text));
    }
  }

  private int run(List<String> words, Config config, Shell shell) {
    for (String word : words) {
      if (word.startsWith("-") && word.matches("--[a-z][-a-z]+(=.*)?|-[a-wzA-Z]")) {
        throw new BadUsage(word + " is no flag; --help lists them");
      }
    }
    if (script.file == null && words.isEmpty()) {
      throw new BadUsage("an expression is needed; --help has examples");
    }
    Expr<Object> open =
        script.build(
            script.file != null ? BadUsage.read(script.file) : words.get(0),
            config,
            reading.isExact());
    List<String> files = words.subList(script.file != null ? 0 : 1, words.size());
    Meter meter = new Meter();
    Ticker ticker = new Ticker(meter, shell.err, shell.terminal);
    reading.tell(
        note -> {
          ticker.erase();
          shell.err.println("threadx: " + note);
        });
    Collection<Condition> rules = script.readRules(config, reading.isExact(), shell.in);
    Usage usage = new Usage(open, rules, name -> script.isText(name, config));
    reading.expect(usage, writing.isYaml());
    boolean piped = !noInput && (files.isEmpty() || files.contains("-"));
    if (piped && open.uses().parameters().stream().map(reading::table).anyMatch("-"::equals)) {
      throw new BadUsage("standard input cannot be both a table and the input");
    }
    Expr<Object> expr = script.bind(open, config, reading, shell.in);
    if (explains) {
      return print(expr.explain(), shell);
    }
    if (noInput && !files.isEmpty()) {
      throw new BadUsage("--no-input takes no file, but is given " + files.get(0));
    }
    Function<@Nullable Object, ?> interpreted = expr.interpret();
    Inputs given = noInput ? null : new Inputs(files, shell.in, reading, meter);
    inputs = given;
    boolean brief =
        (given == null || given.isSmall())
            && rules.isEmpty()
            && Collections.disjoint(expr.uses().functions(), GENERATORS)
            && open.uses().parameters().stream().map(reading::table).allMatch(Objects::isNull);
    try (Output output =
        new Output(
            writing,
            shell.out,
            ticker::erase,
            usage.givesInputRows() ? reading::header : List::of,
            reading.styles())) {
      ticker.start(output);
      Object rows = given == null ? null : given.value();
      if (given != null && given.canBeShared() && Cores.suit(expr)) {
        Cores.run(expr, rows, Main::compiled, output::print);
      } else {
        output.print((brief ? interpreted : compiled(expr)).apply(rows));
      }
    } finally {
      ticker.stop();
    }
    return OK;
  }

  private static Function<@Nullable Object, ?> compiled(Expr<?> expr) {
    try {
      return expr.compile();
    } catch (SetupException turnedOff) {
      return expr.interpret();
    }
  }

  private static @Nullable String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "threadx: out of memory; a step such as sort holds all its rows. JAVA_OPTS=-Xmx8g gives it more";
    }
    return failure instanceof ThreadxException
        ? Rewording.ofError(String.valueOf(failure.getMessage()))
            .map(text -> "threadx: " + text)
            .orElse(failure.getMessage())
        : "threadx: "
            + (failure instanceof BadInput
                ? failure.getMessage()
                : "the expression failed with " + failure);
  }

  private static int print(String text, Shell shell) {
    PrintWriter out = new PrintWriter(shell.out, false, UTF_8);
    out.print(text);
    out.flush();
    return OK;
  }

  private static int fail(@Nullable String message, int code, Shell shell) {
    shell.err.println(message);
    return code;
  }

  private List<Flag> flags() {
    return List.of(
        Flag.toggle("-n --no-input", "Reads nothing, and x is null.", on -> noInput = on),
        Flag.toggle(
            "--explain",
            "Shows what the expression compiles to, and runs nothing.",
            on -> explains = on),
        Flag.single(
            "--config",
            "FILE",
            "Reads this in place of ~/.config/threadx/config.toml.",
            text -> configFile = Path.of(text)),
        Flag.toggle(
            "--completion", "Prints a completion script for bash and zsh.", on -> completion = on),
        Flag.toggle("-V --version", "Shows the version.", on -> version = on),
        Flag.toggle("-h --help", "Shows this help.", on -> help = on));
  }
}
