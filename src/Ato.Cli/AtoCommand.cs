using System.CommandLine;
using System.CommandLine.Help;
using Ato.Cli.Commands;
using Ato.Cli.Hosting;
using Ato.Cli.Output;
using Azure;

namespace Ato.Cli;

/// <summary>The command line, and the one place where failures become messages and exit codes.</summary>
internal static class AtoCommand
{
    private const string Description =
        "Plans which assemble-to-order products to offer, how long each should sell, and how many components to buy.";

    private const string OutOfMemory = "There is not enough memory for this family. Close other programs, plan fewer products at once, "
        + "or use a machine with more memory. 5,000 products need about 1 GB.";

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand(Description)
        {
            RunCommand.Create(terminal),
            SolveCommand.Create(terminal),
            ScenariosCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            ServeCommand.Create(terminal),
            ValidateCommand.Create(terminal),
            TemplateCommand.Create(terminal),
        };
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // Response files are switched off, because a family's file name may start with @.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Error.WriteLine(Mistakes.Describe(parsed));
            return ExitCode.BadInput;
        }

        try
        {
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = terminal.Out,
                    Error = terminal.Error,
                });
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error) ?? (ExitCode.Failure, $"This is a fault in ato, and not in your input.\n{error}");
            terminal.Error.WriteLine($"ato: {message}");
            return code;
        }
    }

    private static (int Code, string Message)? Explain(Exception error) => error switch
    {
        InvalidInputException { Problems.Count: 1 } => (ExitCode.BadInput, error.Message),
        InvalidInputException invalid =>
            (ExitCode.BadInput, $"{Words.Count(invalid.Problems.Count, "problem")}:\n  {error.Message.ReplaceLineEndings("\n  ")}"),
        NoPlanException => (ExitCode.NoPlan, error.Message),
        OperationCanceledException => (ExitCode.Interrupted, "Stopped."),
        OutOfMemoryException => (ExitCode.Failure, OutOfMemory),
        CommandFailedException or IOException or UnauthorizedAccessException => (ExitCode.Failure, error.Message),
        RequestFailedException => (ExitCode.Failure, $"Storage failed: {error.Message.Split('\n')[0]}"),
        { InnerException: { } inner } => Explain(inner),
        _ => null,
    };
}
