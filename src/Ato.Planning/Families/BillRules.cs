namespace Ato.Planning.Families;

/// <summary>The rules for bills of materials, of products and of sub-assemblies. The components must all have been checked first.</summary>
internal sealed class BillRules(FamilyDraft family, ComponentRules components, ProblemList problems)
{
    /// <summary>A longer cycle is shown only this far.</summary>
    private const int MostShown = Limits.BillLevels + 1;

    private readonly HashSet<string> seenParts = new(StringComparer.Ordinal);
    private readonly Suggestions suggestions = new();
    private readonly AssemblyGraph? graph = AssemblyGraph.Of(family);
    private BillFlattener? flattener;
    private ComponentDraft[] bought = [];
    private long flatLines;

    public void CheckLines(IReadOnlyList<PartDraft> parts, string path, string owner)
    {
        seenParts.Clear();
        foreach (var part in parts.TakeWhile(_ => problems.All.Count <= InvalidInputException.MostProblems))
        {
            if (FaultOf(part) is { } fault)
            {
                problems.Add(Problem.PathTo($"{path}/parts", part.Component), $"{owner} {fault}");
            }
        }
    }

    /// <summary>Checks how the sub-assemblies nest.</summary>
    public void CheckNesting()
    {
        if (graph is null)
        {
            return;
        }

        if (graph.Cycle is { } cycle)
        {
            string cut = cycle.Length > MostShown ? $", and through {Words.Number(cycle.Length - MostShown)} more back to " : " uses ";
            problems.Add(
                PathOfLine(cycle[^1], cycle[0]),
                $"The bill of materials has a cycle: {string.Join(" uses ", cycle.Take(MostShown).Select(IdOf))}{cut}{IdOf(cycle[0])}. "
                + "A sub-assembly cannot be a part of itself.");
            return;
        }

        int top = graph.PartsFirst.MaxBy(graph.HeightOf);
        if (graph.HeightOf(top) > Limits.BillLevels)
        {
            problems.Add(
                PathOfLine(top, graph.LinesOf(top).MaxBy(line => graph.HeightOf(line.Component)).Component),
                $"The bill of materials of {Words.Quote(IdOf(top))} has {Words.Count(graph.HeightOf(top), "level")} of sub-assemblies; "
                + $"the limit is {Limits.BillLevels} levels.");
        }
        else if (!problems.HasAny)
        {
            flattener = new BillFlattener(graph);
            bought = [.. Enumerable.Range(0, family.Components.Count).Select(flattener.AsBought)];
            CheckStock();
        }
    }

    /// <summary>Checks and returns the listed components that a valid bill buys. Returns null if a problem keeps that unknown.</summary>
    public IEnumerable<(ComponentDraft Component, double Count)>? Bought(IReadOnlyList<PartDraft> parts, string path, string owner)
    {
        if (graph is null)
        {
            return parts.Where(part => part.Count != 0).Select(part => (components.Listed[part.Component], part.Count!.Value));
        }

        if (flattener?.Flatten(parts) is not { } lines || !IsWithinLimits(lines, path))
        {
            return null;
        }

        foreach (var (component, count) in lines)
        {
            if (ProblemList.Fault(count, positive: false) is { } fault)
            {
                problems.Add($"{path}/parts", $"{owner} uses {Words.Quote(IdOf(component))}, whose count over all levels {fault}");
                return null;
            }
        }

        return lines.Select(line => (bought[line.Component], line.Count));
    }

    private bool IsWithinLimits(BillLine[] lines, string path)
    {
        flatLines += lines.Length;
        string? passed = flatLines > Limits.BillLines ? $"{Words.Number(Limits.BillLines)} lines of bought components"
            : flattener!.Steps > Limits.NestedBillLines ? $"{Words.Number(Limits.NestedBillLines)} lines on all levels"
            : null;
        if (passed is not null)
        {
            problems.Add(
                $"{path}/parts",
                $"With their sub-assemblies written out, the products' bills of materials pass the limit of {passed}. "
                + "Give a sub-assembly that many products share as one component, with its whole cost and no parts.");
            flattener = null;
        }

        return passed is null;
    }

    private void CheckStock()
    {
        foreach (var (index, component) in bought.Index())
        {
            if (ProblemList.Fault(component.OnHand, positive: false) is { } fault)
            {
                problems.Add(
                    $"/components/{index}/onHand", $"The stock of {Words.Quote(IdOf(index))}, with what is in sub-assemblies, {fault}");
                return;
            }
        }
    }

    private string IdOf(int component) => Words.Printable(family.Components[component].Id ?? "");

    private string PathOfLine(int parent, int part) => Problem.PathTo($"/components/{parent}/parts", family.Components[part].Id!);

    /// <summary>Says what is wrong with a line of a bill of materials, as the end of a sentence. Returns null if nothing is.</summary>
    private string? FaultOf(PartDraft part)
    {
        string id = part.Component;
        if (components.IsCommon(id))
        {
            return "lists the common component, which every product already uses once. "
                + "Remove it, or list it under components with another id.";
        }

        if (!components.Listed.ContainsKey(id))
        {
            return $"uses the unknown part {Words.Quote(id)}. List it under components.{suggestions.For(id, components.Listed.Keys)}";
        }

        if (!seenParts.Add(id))
        {
            return $"lists the part {Words.Quote(id)} twice. Give it once, with the whole count.";
        }

        string? countFault = part.Count is null ? "is missing." : ProblemList.Fault(part.Count, positive: false);
        return countFault is null ? null : $"uses {Words.Quote(id)}, whose count {countFault}";
    }
}
