using System.CommandLine;

namespace Ato.Cli;

/// <summary><c>ato validate</c>.</summary>
internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Check a family file, and list all that is wrong with it.") { CommonOptions.File, CommonOptions.Method };
        command.SetAction(parsed =>
        {
            var family = InputFile.ReadFamily(parsed.GetRequiredValue(CommonOptions.File));
            _ = Search.Create(family, Methods.Parse(parsed.GetValue(CommonOptions.Method))!.Value);
            terminal.Out.WriteLine($"{family.Name} is valid: {Words.Count(family.Products.Count, "product")} and {Words.Count(family.Components.Count, "component")}.");
            foreach (string warning in family.Warnings)
            {
                terminal.Error.WriteLine($"Warning: {Words.Printable(warning)}");
            }
        });
        return command;
    }
}
