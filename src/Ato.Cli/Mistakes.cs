using System.CommandLine;
using System.CommandLine.Parsing;

namespace Ato.Cli;

/// <summary>Says what is wrong with a command line, and what was probably meant.</summary>
internal static class Mistakes
{
    /// <summary>A shorter word is the start of too many others to suggest any.</summary>
    private const int LeastPrefix = 3;

    public static string Describe(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string typed = command is RootCommand ? "ato" : $"ato {command.Name}";

        // One mistyped word puts the rest out of step, so the parser's other complaints would only mislead.
        string? unknown = UnknownCommand(parsed) ?? UnknownOption(parsed, typed);
        var errors = unknown is null ? parsed.Errors.Select(error => error.Message) : [unknown];
        return string.Join('\n', errors.Select(error => $"ato: {Words.Printable(error)}").Append($"See {typed} --help."));
    }

    private static string? UnknownCommand(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is not RootCommand root || parsed.UnmatchedTokens is not [var word, ..] || IsOption(word))
        {
            return null;
        }

        string advice = File.Exists(word)
            ? $" Did you mean {Words.Quote($"ato solve {word}")}?"
            : Suggestion(word, [.. root.Subcommands.Select(command => command.Name)]);
        return $"There is no command {Words.Quote(word)}.{advice}";
    }

    private static string? UnknownOption(ParseResult parsed, string typed)
    {
        // The parser takes an unknown option for a file's name, if one is still wanted.
        var names = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var strays = names.Select(token => token.Value).Where(name => !File.Exists(name)).Concat(parsed.UnmatchedTokens);
        if (strays.FirstOrDefault(IsOption)?.Split('=')[0] is not { } option)
        {
            return null;
        }

        string[] known = [.. parsed.CommandResult.Command.Options.Select(each => each.Name.TrimStart('-')).Append("help")];
        return $"{typed} has no option {Words.Quote(option)}.{Suggestion(option.TrimStart('-'), known, "--")}";
    }

    private static bool IsOption(string word) => word is ['-', not (>= '0' and <= '9'), ..];

    private static string Suggestion(string word, string[] known, string dashes = "")
    {
        string? meant = known.FirstOrDefault(name => Starts(name, word) || Starts(word, name)) ?? Words.Nearest(word, known);
        return meant is null ? "" : $" Did you mean {Words.Quote(dashes + meant)}?";

        static bool Starts(string whole, string start) =>
            start.Length >= LeastPrefix && whole.StartsWith(start, StringComparison.OrdinalIgnoreCase);
    }
}
