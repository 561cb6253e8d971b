namespace Ato.Files.Plans;

/// <summary>The customers who buy one product from one time to another: those with a type from Lower to Upper.</summary>
/// <param name="Share">Their fraction of all potential customers.</param>
internal sealed record CustomerBand(string Id, double Start, double End, double Lower, double Upper, double Share)
{
    /// <summary>Whether each phase is one offer at the usual prices, with nobody turned away, so that its buyers fill bands.</summary>
    public static bool CanShow(Plan plan, Family family) =>
        !plan.IsLogit()
        && !plan.Phases.Any(phase => phase.SharesAreMeans)
        && family.Draft.Promotions is not { Count: > 0 }
        && plan.Schedule?.Any(entry => entry.IsFull()) != true;

    /// <summary>A band lasts until it or a neighbour comes or goes, so there are few bands even for many phases.</summary>
    public static List<CustomerBand> Of(Plan plan, Family family)
    {
        var products = plan.Products.ToDictionary(product => product.Id);
        List<CustomerBand> bands = [];
        Dictionary<string, int> newest = [];
        foreach (var phase in plan.Phases)
        {
            PlannedProduct[] selling = [.. phase.Shares.Keys.Select(id => products[id]).OrderBy(product => product.Quality)];
            for (int k = 0; k < selling.Length; k++)
            {
                string id = selling[k].Id;
                double lower = IndifferentType(k > 0 ? selling[k - 1] : null, selling[k]);
                double upper = k + 1 < selling.Length ? IndifferentType(selling[k], selling[k + 1]) : family.Customers.Top;
                if (newest.TryGetValue(id, out int at) && bands[at].RunsOn(phase.Start, lower, upper))
                {
                    bands[at] = bands[at] with { End = phase.End };
                }
                else
                {
                    newest[id] = bands.Count;
                    bands.Add(new CustomerBand(id, phase.Start, phase.End, lower, upper, phase.Shares[id]));
                }
            }
        }

        return bands;
    }

    private bool RunsOn(double time, double lower, double upper) => new Interval(End, time).IsEmpty && Lower == lower && Upper == upper;

    /// <summary>The type of the customer who likes two products equally. A null product stands for buying nothing.</summary>
    private static double IndifferentType(PlannedProduct? worse, PlannedProduct better) =>
        (better.Price - (worse?.Price ?? 0)) / (better.Quality - (worse?.Quality ?? 0));
}
