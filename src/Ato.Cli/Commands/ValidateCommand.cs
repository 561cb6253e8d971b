using System.CommandLine;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato validate</c>.</summary>
internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Check a family file, and list all that is wrong with it.")
        {
            CommonOptions.File,
            CommonOptions.Method,
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        var family = InputFile.ReadFamily(parsed.GetRequiredValue(CommonOptions.File));

        // Making a search checks that the method can plan this family.
        _ = Search.Create(family, CommonOptions.MethodOf(parsed));
        string products = Words.Count(family.Products.Count, "product");
        string components = Words.Count(family.Components.Count, "component");
        terminal.Out.WriteLine($"{family.Name} is valid: {products} and {components}.");
        if (family.Logit is not null)
        {
            string segments = Words.Count(family.Products.DistinctBy(product => product.Segment).Count(), "segment");
            string buyers = Words.Number(100 * family.Products.Sum(product => product.PastShare ?? 0));
            terminal.Out.WriteLine($"It has logit customers and {segments}. The shares sum to {buyers}% of the demand.");
        }

        terminal.Warn(family.Warnings);
    }
}
