namespace Ato.Architecture.Tests;

/// <summary>The rules of the code's layout. Each returns what breaks it.</summary>
internal static class Rules
{
    public const int LongestLine = 140;

    /// <summary>The folders of Ato.Planning. Each may use only those before it.</summary>
    public static readonly string[] Layers =
        ["Families", "Customers", "Demand", "Supply", "Seasons", "Solvers", "Plans", "Analyses", "Released", Place.TopLevel];

    public static IEnumerable<Use> UsesOfLaterLayers(CodeMap code) =>
        code.Uses.Where(use => Array.IndexOf(Layers, use.To.Folder) > Array.IndexOf(Layers, use.From.Folder));

    /// <summary>Returns the uses of a choice model from outside its folder, bar the one by which it is made.</summary>
    public static IEnumerable<Use> LeaksOfAChoiceModel(CodeMap code)
    {
        return code.Uses.Where(use => ModelOf(use.To) is { } model && ModelOf(use.From) != model && !IsFactory(use, model));

        static string? ModelOf(Place place) => place.File.Split('/') is ["Customers", var model, _, ..] ? model : null;

        static bool IsFactory(Use use, string model) => use.From.Name == "ChoiceModel" && use.To.Name == $"{model}Choice";
    }

    /// <summary>Returns the uses from one folder to another from which some chain of uses leads back.</summary>
    public static IEnumerable<Use> UsesInCycles(CodeMap code)
    {
        var crossings = code.Uses.Where(use => use.From.Folder != use.To.Folder).ToList();
        var next = crossings.ToLookup(use => use.From.Folder, use => use.To.Folder);
        return crossings.Where(use => Reaches(use.To.Folder, use.From.Folder, seen: []));

        bool Reaches(string folder, string goal, HashSet<string> seen) =>
            folder == goal || (seen.Add(folder) && next[folder].Any(used => Reaches(used, goal, seen)));
    }

    public static IEnumerable<string> LongLines(string file, IEnumerable<string> lines) => lines.Index()
        .Where(line => line.Item.Length > LongestLine)
        .Select(line => $"{file}:{line.Index + 1} has {line.Item.Length} characters");
}
