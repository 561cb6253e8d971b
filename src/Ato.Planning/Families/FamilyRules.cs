namespace Ato.Planning.Families;

/// <summary>
/// The rules that a draft must meet to become a <see cref="Family"/>: those for its settings, and the order of all the rest.
/// </summary>
internal sealed class FamilyRules(FamilyDraft family)
{
    /// <summary>Shares whose sum is this close to 1 leave nobody over: 0.7 + 0.2 + 0.1 falls short of 1 by a rounding error.</summary>
    private const double SumRounding = 1e-9;

    private static readonly string[] TimeUnits = ["day", "week", "month"];

    private readonly ProblemList problems = new();

    /// <summary>Checks one component or product at a time, and only for as long as problems are asked for.</summary>
    public IEnumerable<Problem> Check() => Steps().SelectMany(found => found);

    private IEnumerable<Problem[]> Steps()
    {
        CheckSize("/products", family.Products.Count, "product", Limits.Products);
        CheckSize("/components", family.Components.Count, "component", Limits.Components);
        if (problems.HasAny)
        {
            yield return problems.Drain();
            yield break;
        }

        CheckSettings();
        var customers = CustomerRules.Check(family.Customers, problems);
        var calendar = new CalendarRules(family, problems);
        calendar.CheckFamily();
        var components = new ComponentRules(family, calendar, problems);
        components.CheckCommon();
        foreach (var (index, component) in family.Components.Index())
        {
            components.CheckListed(component, index);
            yield return problems.Drain();
        }

        var bills = new BillRules(family, components, problems);
        foreach (var (index, component) in family.Components.Index().Where(own => own.Item.IsSubAssembly))
        {
            bills.CheckLines(component.Parts!, $"/components/{index}", ProblemList.Owner("Sub-assembly", component.Id, index));
            yield return problems.Drain();
        }

        bills.CheckNesting();
        var products = new ProductRules(family, components, bills, calendar, customers, problems);
        foreach (var (index, product) in family.Products.Index())
        {
            products.Check(product, index);
            yield return problems.Drain();
        }

        new SalesRules(family, calendar, problems).Check();
        CheckSumOfShares();
        if (LogitCustomers.AreChosenIn(family) && !problems.HasAny)
        {
            LogitRules.CheckPriceChanges(family, problems);
        }
        else if (products.GoByShare && family.Customers is null or { Model: null or "vertical", Loyalty: null })
        {
            QualityCalibration.Check(family.Products, customers, problems);
        }

        yield return problems.Drain();
    }

    private void CheckSumOfShares()
    {
        double sum = family.Products.Sum(product => product.Share ?? 0);
        if (sum >= 1 - SumRounding && double.IsFinite(sum))
        {
            problems.Add(
                "/products/0/share",
                $"The shares sum to {Words.Number(sum)}, which leaves nobody who buys nothing. "
                + "Enter each share as a fraction of all potential customers, not of your sales: "
                + "units sold per time unit divided by demand, such as 0.05 for 5%.");
        }
    }

    private void CheckSize(string path, int count, string noun, int limit)
    {
        if (count > limit)
        {
            problems.Add(path, $"The family has {Words.Count(count, noun)}; the limit is {Words.Number(limit)}.");
        }
    }

    private void CheckAtMost(double? value, string key, double most, string advice)
    {
        if (value is { } given && given > most && given <= Limits.LargestNumber)
        {
            problems.Add($"/{key}", $"The {key} may be at most {Words.Number(most)}, but is {Words.Exact(given)}. {advice}");
        }
    }

    private void CheckSettings()
    {
        if (family.FormatVersion is { } version and not 1)
        {
            problems.Add("/formatVersion", $"This release reads formatVersion 1, not {Words.Exact(version)}.");
        }

        problems.Require(family.Demand, "", "demand", "The family");
        problems.CheckNumbers(family, NumberFields.OfFamily, "", "The family");
        problems.CheckText(family.Name, "/name", "The name");
        problems.CheckText(family.Currency, "/currency", "The currency");
        if (family.TimeUnit is { } unit && !TimeUnits.Contains(unit))
        {
            string suggestion = Words.Suggestion(unit, TimeUnits);
            problems.Add("/timeUnit", $"The timeUnit must be day, week or month, but is {Words.Quote(unit)}.{suggestion}");
        }

        HoldingRates.CheckTimeUnit(family, problems);
        if (family.SeasonLength is not null && family.SeasonEnd is not null)
        {
            problems.Add("/seasonEnd", "The family has both a seasonLength and a seasonEnd. Keep one.");
        }

        CheckAtMost(family.DemandCv, "demandCv", Limits.DemandCv, "Write a forecast that is typically 20% off as 0.2.");
        CheckAtMost(family.Caution, "caution", 1, "0 plans for the mean season, and 1 for the worst tenth of seasons.");
        if (family.Products.Count == 0)
        {
            problems.Add("/products", "The family has no products.");
        }
    }
}
