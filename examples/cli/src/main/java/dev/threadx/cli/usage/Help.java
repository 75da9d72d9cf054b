package dev.threadx.cli.usage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the command says of itself. */
public final class Help {
  private Help() {}

  public static String text(List<Flag> flags) {
    CommandLine line = describe(flags);
    line.getCommandSpec()
        .usageMessage()
        .customSynopsis("threadx [OPTION...] EXPRESSION [FILE...]")
        .description(
            "Runs an expression in which x is the rows of the files, or of standard input.%n")
        .sortOptions(false)
        .width(100)
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(
            new TreeMap<>(
                Map.of(
                    "0", "Success, or the reader closed the pipe",
                    "1", "Bad input, a failed expression, or output that cannot be written",
                    "2", "Bad usage, config or expression")))
        .footer(
            "%nExamples:",
            "  threadx 'filter(x.status >= 500) |> map(x.time) |> sum' requests.jsonl",
            "  threadx -t table 'groupBy(x.status, map(x.time) |> stats)' requests.jsonl",
            "  threadx -p min=100 -o slow.csv 'filter(x.time > $min)' requests.jsonl",
            "  cat requests.jsonl | threadx -t yaml shape",
            "  threadx -n 'range(5) |> map(Math.pow(2, x))'");
    return line.getUsageMessage();
  }

  /** A script for bash and zsh. */
  public static String completion(List<Flag> flags) {
    return AutoComplete.bash("threadx", describe(flags));
  }

  private static CommandLine describe(List<Flag> flags) {
    CommandSpec command = CommandSpec.create().name("threadx");
    for (Flag flag : flags) {
      OptionSpec.Builder option =
          OptionSpec.builder(flag.names().toArray(String[]::new)).description(flag.description());
      if (!flag.label().isEmpty()) {
        option
            .paramLabel(flag.label())
            .type(flag.label().equals("FILE") ? Path.class : String.class);
      }
      if (!flag.choices().isEmpty()) {
        option.completionCandidates(flag.choices());
      }
      command.addOption(option.build());
    }
    return new CommandLine(command);
  }
}
