namespace Ato.Planning.Families;

/// <summary>
/// Finds costs that look like the sum of their owner's parts. An ERP lists such a rolled-up cost beside the bill of materials, while
/// a family adds the one to the other.
/// </summary>
internal static class RolledUpCosts
{
    /// <summary>A sum that is stale, or has overhead on top, is taken to lie within these multiples of today's.</summary>
    private const double Lowest = 0.75, Highest = 1.3;

    /// <summary>A few true costs come near their parts' by chance, so nearness counts only if this share of them have it.</summary>
    private const double Most = 2.0 / 3;

    /// <summary>A value this close to the sum, relatively, is that sum as rounded.</summary>
    private const double Rounding = 1e-3;

    private const int MostNamed = 5;

    public static IEnumerable<string> Warnings(FamilyDraft family)
    {
        Owner[] products =
        [
            .. family.Products.Where(p => p is { Special: not null, Parts.Count: > 0 }).Select(p => new Owner(p.Id!, p.Special!, p.Parts)),
        ];
        Owner[] assemblies = [.. family.Components.Where(c => c.IsSubAssembly && c.IsBought).Select(c => new Owner(c.Id!, c, c.Parts!))];
        if (products.Length + assemblies.Length == 0)
        {
            yield break;
        }

        var order = AssemblyGraph.Of(family)?.PartsFirst.Select(index => family.Components[index]).ToList() ?? family.Components;
        var costs = new Sums(order, component => component.Cost ?? 0);
        var holdings = new Sums(order, component => HoldingRates.HoldingOf(component, family) ?? 0);
        foreach (var (owners, isOfProducts) in new[] { (products, true), (assemblies, false) })
        {
            var common = isOfProducts ? family.Common : null;
            var byCost = Suspects(owners, own => own.Cost, costs, common, countsAlone: _ => true);
            if (byCost.Count > 0)
            {
                yield return Warning("cost", byCost, isOfProducts);
            }

            // Holdings are small round numbers, so one that belongs to a true cost often equals its parts' by chance.
            var suspected = byCost.Select(match => match.Owner.Id).ToHashSet();
            var byHolding = Suspects(
                owners, own => own.Holding, holdings, common, owner => owner.Own.Cost is null or 0 || suspected.Contains(owner.Id));
            if (byHolding.Count > 0)
            {
                yield return Warning("holding", byHolding, isOfProducts);
            }
        }
    }

    /// <summary>Returns the owners whose value is near one kind of sum, if most are. Otherwise returns those that equal a sum.</summary>
    private static List<Match> Suspects(
        Owner[] owners, Func<ComponentDraft, double?> given, Sums sums, ComponentDraft? common, Func<Owner, bool> countsAlone)
    {
        double extra = common is null ? 0 : sums.ValueOf(common);
        var valued = owners.Where(owner => given(owner.Own) > 0)
            .Select(owner => (Owner: owner, Given: given(owner.Own)!.Value, Sum: sums.Of(owner.Parts)))
            .Where(own => own.Sum.Whole > 0)
            .ToList();
        Func<Sum, double>[] kinds =
        [
            sum => sum.Whole, sum => sum.Bought, sum => sum.Listed,
            sum => sum.Whole + extra, sum => sum.Bought + extra, sum => sum.Listed + extra,
        ];
        var byKind = Array.ConvertAll(kinds, kind => valued.ConvertAll(own => new Match(own.Owner, own.Given, kind(own.Sum))));
        var near = byKind.Select(matches => matches.FindAll(match => match.IsNear))
            .MaxBy(matches => (matches.Count, matches.Count(match => match.IsEqual)))!;
        var equal = byKind.SelectMany(matches => matches).Where(match => match.IsEqual && countsAlone(match.Owner));
        return [.. (near.Count >= Most * valued.Count ? near.Concat(equal) : equal).DistinctBy(match => match.Owner.Id)];
    }

    private static string Warning(string field, List<Match> matches, bool isOfProducts)
    {
        var first = matches[0];
        string kind = isOfProducts ? "" : matches.Count > 1 ? "the sub-assemblies " : "the sub-assembly ";
        string names = Words.List(matches.Select(match => match.Owner.Id), MostNamed);
        string setting = $"\"column products!{Capitalised(field)},ignore\"";
        string remedy = isOfProducts
            ? $"remove that {field}, or in a sheet ignore its column with a setting row such as {setting}"
            : $"remove that {field}, or give only what assembling adds";
        return $"The {field} of {kind}{names} looks like the sum of the parts, and so may be counted twice: "
            + $"{first.Owner.Id} has {Words.Number(first.Given)}, and its parts come to {Words.Number(first.Sum)}. "
            + $"The plan adds the two. If the {field} includes the parts, {remedy}.";
    }

    private static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    private sealed record Owner(string Id, ComponentDraft Own, IReadOnlyList<PartDraft> Parts);

    private readonly record struct Match(Owner Owner, double Given, double Sum)
    {
        public bool IsNear => Given >= Lowest * Sum && Given <= Highest * Sum;

        public bool IsEqual => Math.Abs(Given - Sum) <= Rounding * Sum || (Sum >= 10 && Given == Math.Round(Sum));
    }

    /// <summary>The ways to sum parts. They differ only where a sub-assembly has a value of its own, which may be rolled up too.</summary>
    /// <param name="Whole">Every level's value, as the plan counts it.</param>
    /// <param name="Bought">Only the components that have no parts.</param>
    /// <param name="Listed">A sub-assembly's own value stands for all that is in it.</param>
    private readonly record struct Sum(double Whole, double Bought, double Listed);

    /// <summary>The sums of one value for each component, each found once.</summary>
    private sealed class Sums
    {
        private readonly Dictionary<string, Sum> byId = new(StringComparer.Ordinal);

        public Sums(IEnumerable<ComponentDraft> partsFirst, Func<ComponentDraft, double> valueOf)
        {
            ValueOf = valueOf;
            foreach (var component in partsFirst)
            {
                double own = valueOf(component);
                var parts = Of(component.Parts ?? []);
                double bought = component.IsSubAssembly ? parts.Bought : own;
                byId[component.Id!] = new Sum(own + parts.Whole, bought, own > 0 ? own : parts.Listed);
            }
        }

        public Func<ComponentDraft, double> ValueOf { get; }

        public Sum Of(IReadOnlyList<PartDraft> parts)
        {
            Sum total = default;
            foreach (var part in parts.Where(part => part.Count > 0))
            {
                double count = part.Count!.Value;
                var (whole, bought, listed) = byId[part.Component];
                total = new Sum(total.Whole + (count * whole), total.Bought + (count * bought), total.Listed + (count * listed));
            }

            return total;
        }
    }
}
