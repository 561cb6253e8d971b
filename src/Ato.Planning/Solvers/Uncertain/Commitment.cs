using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>The decisions of the search for uncertain demand, in the form in which it varies and stores them.</summary>
/// <param name="SellUntil">When each product is withdrawn, by position.</param>
/// <param name="Deliveries">For each of the family's components, what new deliveries bring as each period begins.</param>
/// <param name="Kept">How much of each component is kept for the season.</param>
internal sealed record Commitment(double[] SellUntil, double[][] Deliveries, double[] Kept)
{
    public Rationing[] Rota { get; init; } = [];

    public double Spend(Season season) => Deliveries.Select((own, k) => own.Sum() * season.Bills.Terms[k].Cost).Sum();

    public Decisions Decisions(Season season) =>
        new(SellUntil, season.Prices, Array.ConvertAll(Deliveries, season.Calendar.ArrivalsOf), Kept) { Rota = Rota };
}
