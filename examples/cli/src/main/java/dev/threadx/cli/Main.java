package dev.threadx.cli;

import static dev.threadx.Steps.jsonLines;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.xf;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.Options;
import dev.threadx.SyntaxException;
import dev.threadx.ThreadxException;
import dev.threadx.TypeException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one compiled expression over the rows of a JSON Lines file. */
@Command(
    name = "threadx",
    description = "Runs an expression in which x is the rows of a JSON Lines file.",
    footer = {
      "%nExamples:",
      "  threadx 'filter(x.status >= 500) |> map(x.time) |> sum' requests.jsonl",
      "  cat requests.jsonl | threadx 'map(x.user?.name) |> take(3)'"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Success",
      "1:Bad input, or the expression failed",
      "2:Bad usage or expression"
    })
public final class Main implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "EXPRESSION", description = "What to compute.")
  private String expression = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "One JSON value a line. Without it, or with -, standard input.")
  private @Nullable Path file;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private final InputStream in;
  private final JsonOutput out;
  private final PrintWriter err;

  private Main(InputStream in, OutputStream out, PrintWriter err) {
    this.in = in;
    this.out = new JsonOutput(out);
    this.err = err;
  }

  public static void main(String[] args) {
    // System.out would hide a failure to write.
    System.exit(run(args, System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    PrintWriter errors = new PrintWriter(err, true, UTF_8);
    return new CommandLine(new Main(in, out, errors))
        .setOut(new PrintWriter(out, true, UTF_8))
        .setErr(errors)
        .setExpandAtFiles(false)
        .setUnmatchedOptionsArePositionalParams(true) // An expression may start with a minus.
        .execute(args);
  }

  @Override
  public Integer call() {
    try {
      Function<@Nullable Object, ?> job = parse(expression, Options.trusted()).compile();
      Object source = file == null || file.toString().equals("-") ? flushing(in) : file;
      if (source instanceof Path path && !Files.exists(path)) {
        return fail("threadx: cannot read " + file + ": there is no such file", ExitCode.SOFTWARE);
      }
      try (out) {
        out.print(job.apply(xf(source, jsonLines())));
      }
      return ExitCode.OK;
    } catch (JsonOutput.Unwritable e) {
      return e.isClosedPipe() ? ExitCode.OK : fail("threadx: " + e.getMessage(), ExitCode.SOFTWARE);
    } catch (SyntaxException | TypeException e) {
      return fail(e.getMessage(), ExitCode.USAGE);
    } catch (ThreadxException e) {
      return fail(e.getMessage(), ExitCode.SOFTWARE);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      return fail(expression + "\nthreadx: the expression failed with " + e, ExitCode.SOFTWARE);
    }
  }

  private int fail(@Nullable String message, int code) {
    err.println(message);
    return code;
  }

  /** Shows the rows so far before it waits for more, so that a slow source is followed live. */
  private InputStream flushing(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        out.flush();
        return super.read(buffer, offset, length);
      }
    };
  }
}
