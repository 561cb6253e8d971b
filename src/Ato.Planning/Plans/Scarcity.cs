using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Tells from a plan's shadow prices what a product would take from better uses: a part, assembly or the budget.</summary>
internal sealed class Scarcity(SeasonRecord record)
{
    /// <summary>A shadow price explains a decision only if it takes at least this part of the product's price.</summary>
    private const double Noticeable = 0.01;

    private const int MostNamed = 2;

    private readonly Season season = record.Season;

    /// <summary>Returns the part that a product would do most harm to use at a time, if that is what is scarcest.</summary>
    public Component? PartOf(int position, double time) => Scarcest(position, time)?.Part;

    /// <summary>Returns a clause such as "to keep motor for Cargo", or null if nothing that the product uses is scarce.</summary>
    public string? Purpose(int position, double time) => Scarcest(position, time) switch
    {
        null => null,
        { Part: { } part } => $"to keep {(part.Id == season.Lineup[position].Id ? "its stock" : part.Id)} for {OtherUsers(position, part)}",
        { IsWork: true } => "to keep assembly free for products that earn more from it",
        _ => "to keep the budget for products that earn more from it",
    };

    /// <summary>Returns how much more a unit of a part is worth in a period than it would be if it were plentiful.</summary>
    public double PremiumOf(int component, int period)
    {
        var purchase = record.Purchases[component];
        double worth = record.Prices!.Parts[component][period];
        if (purchase.Buy == 0 && purchase.Use > 0)
        {
            return worth - purchase.Terms.Salvage;
        }

        var timetable = season.Calendar.TimetableOf(purchase.Component);
        return worth - ((1 + record.Prices.Budget) * purchase.Terms.Cost) + timetable.HoldingSaved(timetable.LastDelivery(period) ?? 0);
    }

    private Claim? Scarcest(int position, double time)
    {
        if (record.Prices is not { } prices)
        {
            return null;
        }

        var product = season.Lineup[position];
        int period = season.Calendar.PeriodAt(time);
        var claims = season.Bills.AllParts[position]
            .Where(line => record.Purchases[line.Component].Component.IsLimited)
            .Select(line => new Claim(line.Count * PremiumOf(line.Component, period), record.Purchases[line.Component].Component))
            .Append(new Claim(product.Work * prices.Work[period], IsWork: true))
            .Append(new Claim(product.UnitCost * prices.Budget));
        return claims.Where(claim => claim.Money >= Noticeable * product.Price).MaxBy(claim => claim.Money);
    }

    private string OtherUsers(int position, Component part)
    {
        var users = season.Bills.Users[Array.IndexOf(season.Bills.Limited, part)]
            .Where(user => user != position && record.Units[user] > 0)
            .OrderByDescending(user => season.Lineup[user].Margin)
            .Select(user => season.Lineup[user].Id)
            .ToList();
        return users.Count switch
        {
            0 => "when it earns more",
            <= MostNamed => Words.List(users),
            _ => $"{users[0]} and others",
        };
    }

    private sealed record Claim(double Money, Component? Part = null, bool IsWork = false);
}
