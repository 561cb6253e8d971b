namespace Ato.Planning.Families;

/// <summary>The rules for a family's products.</summary>
/// <param name="customers">The family's customers, or null if they have problems of their own.</param>
internal sealed class ProductRules(
    FamilyDraft family, ComponentRules components, BillRules bills, CalendarRules calendar, CustomerTypes? customers, ProblemList problems)
{
    private readonly HashSet<string> productIds = new(StringComparer.Ordinal);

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
            components.CheckUnlisted(product.Special, path, owner);
        }

        calendar.CheckTime(product.AvailableFrom, path, "availableFrom", owner);
        CheckDurations(product, path, owner);
        bills.CheckLines(product.Parts, path, owner);
        if (problems.All.Count == before && bills.Bought(product.Parts, path, owner) is { } bought && IsUnbounded(product, bought))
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
        else if (components.Listed.GetValueOrDefault(id) is { IsSubAssembly: true })
        {
            problems.Add($"{path}/id", $"The id {Words.Quote(id)} is a duplicate: a sub-assembly has it. Give one of the two another id.");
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

    private bool IsUnbounded(ProductDraft product, IEnumerable<(ComponentDraft Component, double Count)> bought)
    {
        if (family.SeasonLength is not null || family.SeasonEnd is not null || product.MaxDuration is not null)
        {
            return false;
        }

        // A listed or common component with no holding cost is reported as such, so only the others count as free to hold.
        var bill = bought
            .Append((Component: family.Common ?? new ComponentDraft { Holding = 0 }, Count: 1))
            .Select(line => (line.Component, line.Count, NeedsHolding: !line.Component.IsSubAssembly))
            .Append((Component: product.Special ?? new ComponentDraft(), Count: 1, NeedsHolding: false));
        bool sells = product.Quality is not { } quality || customers?.MassAbove(product.Price!.Value / quality) > 0;
        return bill.All(line => HoldingRates.HoldingOf(line.Component, family) is { } holding ? holding == 0 : !line.NeedsHolding)
            && sells
            && product.Price - (product.AssemblyCost ?? 0) > bill.Sum(line => line.Count * Component.LeastMarginalCostOf(line.Component));
    }
}
