namespace Ato.Planning.Families;

/// <summary>The rules for a family's products.</summary>
/// <param name="customers">The family's customers, or null if they have problems of their own.</param>
internal sealed class ProductRules(
    FamilyDraft family, ComponentRules components, CalendarRules calendar, CustomerTypes? customers, ProblemList problems)
{
    private readonly HashSet<string> productIds = new(StringComparer.Ordinal);
    private readonly HashSet<string> seenParts = new(StringComparer.Ordinal);
    private readonly Suggestions suggestions = new();

    /// <summary>Whether most products give a share and not a quality. All are then held to that.</summary>
    public bool GoByShare { get; } = family.Products.Count(p => p.Share is not null) > family.Products.Count(p => p.Quality is not null);

    public void Check(ProductDraft product, int index)
    {
        string path = $"/products/{index}";
        string owner = ProblemList.Owner("Product", product.Id, index);
        CheckId(product, path, owner);
        int before = problems.All.Count;
        problems.Require(product.Price, path, "price", owner);
        problems.CheckNumbers(product, NumberFields.OfProduct, path, owner);
        problems.CheckText(product.Segment, $"{path}/segment", $"{owner}: the segment");
        if (LogitCustomers.AreChosenIn(family))
        {
            LogitRules.CheckProduct(product, family.Customers!, path, owner, problems);
        }
        else
        {
            CheckQualityOrShare(product, path, owner);
        }

        if (product.Special is not null)
        {
            components.CheckTerms(product.Special, path, owner);
        }

        calendar.CheckTime(product.AvailableFrom, path, "availableFrom", owner);
        CheckDurations(product, path, owner);
        CheckParts(product, path, owner);
        if (problems.All.Count == before && IsUnbounded(product))
        {
            problems.Add(
                $"{path}/holding",
                $"{owner} earns a margin, costs nothing to hold and may sell for ever, so the profit is unbounded. "
                + "Give it a holding cost or a maxDuration, or give the family a seasonLength.");
        }
    }

    private void CheckId(ProductDraft product, string path, string owner)
    {
        if (problems.CheckId(product.Id, path, owner) is not { } id)
        {
            return;
        }

        if (!productIds.Add(id))
        {
            problems.Add($"{path}/id", $"The id {Words.Quote(id)} is a duplicate: another product has it.");
        }
        else if (product.Special is not null && (components.Listed.ContainsKey(id) || components.IsCommon(id)))
        {
            problems.Add(
                $"{path}/id",
                $"The id {Words.Quote(id)} is a duplicate: a component has it, "
                + "and the product's special component takes the product's id.");
        }
    }

    private void CheckQualityOrShare(ProductDraft product, string path, string owner)
    {
        string needed = GoByShare ? "share" : "quality";
        string other = GoByShare ? "quality" : "share";
        if ((GoByShare ? product.Quality : product.Share) is null)
        {
            problems.Require(GoByShare ? product.Share : product.Quality, path, needed, owner);
            return;
        }

        problems.Add(
            $"{path}/{other}",
            $"{owner} has a {other}, but the family goes by {needed}. "
            + "Give every product a quality, or every product a share, and not both.");
    }

    private void CheckDurations(ProductDraft product, string path, string owner)
    {
        foreach (var (name, given) in new[] { ("its maxDuration", product.MaxDuration), ("the seasonLength", family.SeasonLength) })
        {
            if (given is { } limit and >= 0 && product.MinDuration is { } least && least > limit)
            {
                problems.Add(
                    $"{path}/minDuration",
                    $"{owner}: minDuration must be at most {name}, {Words.Exact(limit)}, but is {Words.Exact(least)}.");
                return;
            }
        }
    }

    private void CheckParts(ProductDraft product, string path, string owner)
    {
        seenParts.Clear();
        foreach (var part in product.Parts.TakeWhile(_ => problems.All.Count <= InvalidInputException.MostProblems))
        {
            if (FaultOf(part) is { } fault)
            {
                problems.Add(Problem.PathTo($"{path}/parts", part.Component), $"{owner} {fault}");
            }
        }
    }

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

    private bool IsUnbounded(ProductDraft product)
    {
        if (family.SeasonLength is not null || family.SeasonEnd is not null || product.MaxDuration is not null)
        {
            return false;
        }

        // A listed or common component with no holding cost is reported as such, so only a special one counts as free to hold.
        var bill = product.Parts.Where(part => part.Count != 0)
            .Select(part => (Component: components.Listed[part.Component], Count: part.Count!.Value))
            .Append((Component: family.Common ?? new ComponentDraft { Holding = 0 }, Count: 1))
            .Append((Component: (product.Special ?? new ComponentDraft()) with { Holding = product.Special?.Holding ?? 0 }, Count: 1));
        bool sells = product.Quality is not { } quality || customers?.MassAbove(product.Price!.Value / quality) > 0;
        return bill.All(line => line.Component.Holding == 0)
            && sells
            && product.Price > bill.Sum(line => line.Count * Component.LeastMarginalCostOf(line.Component));
    }
}
