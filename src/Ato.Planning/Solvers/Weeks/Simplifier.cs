using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// Makes each hold-back earn its place. It tries the plan without one after another, the smallest first, and keeps each simpler plan for
/// as long as all of them together give up next to nothing.
/// </summary>
internal sealed class Simplifier(Season season, Draft first, double firstProfit)
{
    /// <summary>The part of the profit that may be given up for a plan with fewer changes.</summary>
    private const double Tolerance = 2e-4;

    /// <summary>All trials together get this much work, counted in lines of bills times periods.</summary>
    private const double MostWork = 2e7;

    private const int FewestTrials = 4;

    private readonly double leastProfit = firstProfit - (Tolerance * Math.Abs(firstProfit));

    public Draft Draft { get; private set; } = first;

    public double Profit { get; private set; } = firstProfit;

    /// <summary>Each step is one trial.</summary>
    public IEnumerable<bool> Run()
    {
        double work = season.Periods.Length * season.Bills.AllParts.Sum(parts => 1.0 + parts.Length);
        int trials = (int)Math.Clamp(MostWork / work, FewestTrials, int.MaxValue);
        return Trials().Take(trials).Select(Try);
    }

    private bool Try(Draft trial)
    {
        if (trial.ProfitIn(season, mayOverload: false) is not { } profit || profit < leastProfit)
        {
            return false;
        }

        Draft = trial;
        Profit = profit;
        return true;
    }

    /// <summary>Each trial starts from the draft as the earlier ones have left it.</summary>
    private IEnumerable<Draft> Trials()
    {
        if (Draft.Rota.Length > 0)
        {
            yield return Draft with { Rota = [] };
        }

        // A product that sells for a part of its last stage may as well sell first, and then be withdrawn.
        if (Spells().Where(IsLast).ToList() is { Count: > 1 } last)
        {
            yield return last.Aggregate(Draft, WithdrawnEarlier);
        }

        foreach (var spell in Spells().OrderBy(spell => spell.HeldCustomers).ToList())
        {
            if (IsHeld(spell))
            {
                yield return Lifted(Draft, spell);
            }

            if (IsHeld(spell) && IsLast(spell))
            {
                yield return WithdrawnEarlier(Draft, spell);
            }
        }

        // What is left of a product that comes and goes may be simpler to do without, or to hold back throughout.
        foreach (var own in Spells().GroupBy(spell => spell.Position).Where(own => season.Earliest[own.Key] == 0).ToList())
        {
            yield return Until(Draft, own.Key, time: 0);
            if (Draft.SellUntil[own.Key] > 0 && own.First().Start > 0)
            {
                yield return Until(Draft, own.Key, own.First().Start);
            }
        }
    }

    /// <summary>Returns each run of rationings in which one product is held back, for all or a part of the time.</summary>
    private IEnumerable<Spell> Spells() => season.Lineup.Positions.SelectMany(position =>
    {
        List<Spell> spells = [];
        foreach (var rationing in Draft.Rota)
        {
            if (rationing.HeldFraction(position) is > 0 and var fraction)
            {
                double held = fraction * season.Demand.Customers(rationing.Start, rationing.End);
                var before = spells is [.., var last] && last.End == rationing.Start ? last : null;
                spells.Remove(before!);
                spells.Add(new Spell(position, before?.Start ?? rationing.Start, rationing.End, held + (before?.HeldCustomers ?? 0)));
            }
        }

        return spells;
    });

    private bool IsHeld(Spell spell) => Array.Exists(Draft.Rota, own => own.Start == spell.Start && own.HeldFraction(spell.Position) > 0);

    private bool IsLast(Spell spell) => spell.End >= Draft.SellUntil[spell.Position] && spell.Start >= season.Earliest[spell.Position];

    private Draft WithdrawnEarlier(Draft draft, Spell spell)
    {
        double served = season.Demand.Customers(spell.Start, spell.End) - spell.HeldCustomers;
        double time = Math.Min(draft.SellUntil[spell.Position], season.Demand.TimeAfter(spell.Start, served));
        return Until(Lifted(draft, spell), spell.Position, time);
    }

    private static Draft Lifted(Draft draft, Spell spell)
    {
        var rota = draft.Rota.SelectMany(own => own.Start >= spell.Start && own.End <= spell.End ? Without(own) : [own]);
        return draft with { Rota = [.. rota] };

        Rationing[] Without(Rationing rationing)
        {
            var turns = rationing.Turns.Select(turn => turn with { HeldBack = Array.FindAll(turn.HeldBack, own => own != spell.Position) });
            return Draft.Tidy([rationing with { Turns = [.. turns] }], draft.SellUntil);
        }
    }

    private static Draft Until(Draft draft, int position, double time)
    {
        double[] sellUntil = [.. draft.SellUntil];
        sellUntil[position] = time;
        return Lifted(draft with { SellUntil = sellUntil }, new Spell(position, time, double.PositiveInfinity, HeldCustomers: 0));
    }

    /// <param name="HeldCustomers">The potential customers who do not find the product on sale.</param>
    private sealed record Spell(int Position, double Start, double End, double HeldCustomers);
}
