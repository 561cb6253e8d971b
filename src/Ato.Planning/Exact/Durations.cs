namespace Ato.Planning;

/// <summary>What a box says of the sell-out times: a range for each, and the order of some twins.</summary>
internal sealed class Durations
{
    private Durations(Lineup lineup)
    {
        Lineup = lineup;
        Earliest = [.. lineup.Earliest];
        Latest = [.. lineup.Latest];
    }

    public Lineup Lineup { get; }
    public double[] Earliest { get; }
    public double[] Latest { get; }

    /// <summary>Pairs of twins whose order is settled, with all that follows from them.</summary>
    public HashSet<(int First, int Second)> Precedence { get; } = [];

    /// <summary>The positions that the cuts have touched.</summary>
    public List<int> Narrowed { get; } = [];

    /// <summary>Returns null when no plan meets the cuts.</summary>
    public static Durations? Of(Lineup lineup, IReadOnlyList<Cut> cuts)
    {
        var durations = new Durations(lineup);
        foreach (var cut in cuts)
        {
            durations.Apply(cut);
        }

        foreach (var (first, second) in durations.Precedence)
        {
            durations.Earliest[second] = Math.Max(durations.Earliest[second], durations.Earliest[first]);
            durations.Latest[first] = Math.Min(durations.Latest[first], durations.Latest[second]);
            if (first == second || !TwinTies.CanPrecede(lineup, first, second))
            {
                return null;
            }
        }

        return durations.Narrowed.Exists(p => durations.Earliest[p] > durations.Latest[p]) ? null : durations;
    }

    /// <summary>The times within the season at which some product must or may no longer be in stock, in order.</summary>
    public List<double> Breakpoints()
    {
        List<double> times = [];
        for (int i = 1; i < Earliest.Length; i++)
        {
            if (Earliest[i] > 0)
            {
                times.Add(Earliest[i]);
            }

            if (Latest[i] < Lineup.Horizon && Latest[i] > 0)
            {
                times.Add(Latest[i]);
            }
        }

        times.Sort();
        return times;
    }

    /// <summary>The part of an ancestor's phase in which its offer is still allowed, and so still the best. It may be empty.</summary>
    public Phase Allowed(Phase phase)
    {
        var (start, end, offer) = phase;
        foreach (int position in Narrowed)
        {
            if (Latest[position] < end && offer.Sells(position))
            {
                end = Latest[position];
            }

            if (Earliest[position] > start && offer.Withholds(Lineup, position))
            {
                start = Earliest[position];
            }
        }

        foreach (var (first, second) in Precedence)
        {
            if (Earliest[first] > start && offer.Sells(second))
            {
                start = Earliest[first];
            }
        }

        return new Phase(start, end, offer);
    }

    /// <summary>Turns times within the ranges into a plan in which twins are sold in the settled order.</summary>
    public double[] WithTwinsInOrder(double[] sellUntil)
    {
        if (Precedence.Count > 0)
        {
            foreach (var (first, second) in Precedence)
            {
                sellUntil[second] = Math.Max(sellUntil[second], sellUntil[first]);
            }

            TwinTies.Separate(Lineup, sellUntil, position => Precedence.Count(pair => pair.Second == position));
        }

        return sellUntil;
    }

    private void Apply(Cut cut)
    {
        switch (cut.Kind)
        {
            case CutKind.EndsBy:
                Latest[cut.Index] = Math.Min(Latest[cut.Index], cut.Time);
                Narrow(cut.Index);
                break;
            case CutKind.LastsUntil:
                Earliest[cut.Index] = Math.Max(Earliest[cut.Index], cut.Time);
                Narrow(cut.Index);
                break;
            case CutKind.Precedes:
                int[] before = [cut.Index, .. Precedence.Where(pair => pair.Second == cut.Index).Select(pair => pair.First)];
                int[] after = [cut.Other, .. Precedence.Where(pair => pair.First == cut.Other).Select(pair => pair.Second)];
                Precedence.UnionWith(before.SelectMany(first => after.Select(second => (first, second))));
                Narrow(cut.Index);
                Narrow(cut.Other);
                break;
        }
    }

    private void Narrow(int position)
    {
        if (!Narrowed.Contains(position))
        {
            Narrowed.Add(position);
        }
    }
}
