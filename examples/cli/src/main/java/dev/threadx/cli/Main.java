package dev.threadx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import dev.threadx.cli.usage.BadUsage;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** Runs one expression over the rows of some files. */
@Command(
    name = "threadx",
    customSynopsis = "threadx [OPTION...] EXPRESSION [FILE...]",
    description = "Runs an expression in which x is the rows of the files, or of standard input.%n",
    sortOptions = false,
    usageHelpWidth = 100,
    footer = {
      "%nExamples:",
      "  threadx 'filter(x.status >= 500) |> map(x.time) |> sum' requests.jsonl",
      "  threadx -t table 'groupBy(x.status, map(x.time) |> stats)' requests.jsonl",
      "  threadx -p min=100 -o slow.csv 'filter(x.time > $min)' requests.jsonl",
      "  cat requests.jsonl | threadx -t yaml shape",
      "  threadx -n 'range(5) |> map(Math.pow(2, x))'"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Success, or the reader closed the pipe",
      "1:Bad input, a failed expression, or output that cannot be written",
      "2:Bad usage, config or expression"
    })
public final class Main {
  /** With these, small input does not mean little work. */
  private static final Set<String> GENERATORS =
      Set.of("range", "iterate", "permutations", "loopUntil", "lines", "jsonLines", "csv");

  /** A string in an error that looks like a sum of money, unless it is amount that refuses it. */
  private static final Pattern MONEY =
      Pattern.compile(
          "the string \"[-(]?(\\p{Sc} ?[-(]?\\d[\\d., ]*|\\d[\\d.,\\h]*\\p{Sc})\\)?\"(?!, which may be|, but an amount)");

  /** All that a run takes from its process. */
  record Shell(
      InputStream in,
      OutputStream out,
      PrintWriter err,
      Map<String, String> environment,
      boolean terminal) {}

  @Parameters(hidden = true)
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = {"-n", "--no-input"},
      description = "Reads nothing, and x is null.")
  private boolean noInput;

  @Mixin private Reading reading = new Reading();
  @Mixin private Writing writing = new Writing();
  @Mixin private Script script = new Script();

  @Option(
      names = "--explain",
      description = "Shows what the expression compiles to, and runs nothing.")
  private boolean explains;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Reads this in place of ~/.config/threadx/config.toml.")
  private @Nullable Path configFile;

  @Option(names = "--completion", description = "Prints a completion script for bash and zsh.")
  private boolean completion;

  @Option(
      names = {"-V", "--version"},
      description = "Shows the version.")
  private boolean version;

  @Option(
      names = {"-h", "--help"},
      description = "Shows this help.")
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
    // An expression may start with a minus, so what is no flag is an argument.
    CommandLine line =
        new CommandLine(main)
            .setExpandAtFiles(false)
            .setUnmatchedOptionsArePositionalParams(true)
            .setPosixClusteredShortOptionsAllowed(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    try {
      ParseResult given = line.parseArgs(args.toArray(String[]::new));
      if (main.help || main.version || main.completion) {
        return print(
            main.help
                ? line.getUsageMessage()
                : main.completion
                    ? AutoComplete.bash("threadx", line)
                    : "threadx "
                        + Objects.requireNonNullElse(
                            Main.class.getPackage().getImplementationVersion(), "(not packaged)")
                        + "\n",
            shell);
      }
      List<String> words = List.copyOf(main.arguments);
      boolean formatGiven = given.hasMatchedOption("--to");
      Config config = Config.find(main.configFile, shell.environment);
      if (!config.defaults().isEmpty()) {
        line.parseArgs(
            Stream.concat(config.flags(given).stream(), args.stream()).toArray(String[]::new));
      }
      if (!formatGiven) {
        main.writing.preferExtension();
      }
      return main.run(words, config, shell);
    } catch (ParameterException | BadUsage e) {
      return fail("threadx: " + e.getMessage(), ExitCode.USAGE, shell);
    } catch (SyntaxException | TypeException e) {
      return fail(e.getMessage(), ExitCode.USAGE, shell);
    } catch (BadOutput e) {
      return e.isClosedPipe()
          ? ExitCode.OK
          : fail("threadx: " + e.getMessage(), ExitCode.SOFTWARE, shell);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | LinkageError e) {
      String hint =
          main.inputs == null
              ? ""
              : main.inputs.hint().map(text -> "\nthreadx: " + text).orElse("");
      String money =
          e instanceof EvaluationException && MONEY.matcher(String.valueOf(e.getMessage())).find()
              ? "\nthreadx: amount(..) reads such text as a decimal"
              : "";
      return fail(describe(e) + money + hint, ExitCode.SOFTWARE, shell);
    } finally {
      main.reading.summary().ifPresent(text -> shell.err.println("threadx: " + text));
    }
  }

  private int run(List<String> words, Config config, Shell shell) {
    for (String word : words) {
      if (word.matches("--[a-z][-a-z]+(=.*)?|-[a-wzA-Z]")) {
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
    Usage usage = new Usage(open, name -> script.isText(name, config));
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
      output.print(
          (brief ? interpreted : compiled(expr)).apply(given == null ? null : given.value()));
    } finally {
      ticker.stop();
    }
    return ExitCode.OK;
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
    return ExitCode.OK;
  }

  private static int fail(@Nullable String message, int code, Shell shell) {
    shell.err.println(message);
    return code;
  }
}
