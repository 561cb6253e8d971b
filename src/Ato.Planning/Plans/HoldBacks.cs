using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>A time in which a plan sells none of an offered product, or less than it could.</summary>
/// <param name="Quota">The most to sell in one time unit, on average. It is 0 if the product is not on sale at all.</param>
/// <param name="IsSteady">Whether the quota is about the same throughout.</param>
internal sealed record HoldBack(double Start, double End, double Quota, bool IsSteady = true);

/// <summary>Turns a plan's rota into each product's hold-backs and quotas.</summary>
internal sealed class HoldBacks
{
    /// <summary>A product is not on sale at all if it is held back for all but this part of the time.</summary>
    private const double NoTime = 1e-9;

    /// <summary>Two quotas within this part of each other are about the same.</summary>
    private const double AboutTheSame = 0.1;

    private readonly SeasonRecord record;
    private readonly double[] cuts;
    private readonly double[][] sold;

    public HoldBacks(SeasonRecord record)
    {
        this.record = record;
        var rota = record.Decisions.Rota;
        cuts = rota.Length == 0 ? [] : [.. rota.SelectMany(own => new[] { own.Start, own.End }).Prepend(0).Distinct()];
        sold = rota.Length == 0 ? [] : Flows.Sold(record, cuts);
    }

    /// <summary>Returns a product's hold-backs in order of time. Where it has run out of a part, it is not also held back.</summary>
    public List<HoldBack> Of(int position)
    {
        List<HoldBack> joined = [];
        foreach (var rationing in record.Decisions.Rota)
        {
            double fraction = rationing.HeldFraction(position);
            double end = Math.Min(rationing.End, record.SellUntil[position]);
            var pauses = record.Pauses[position].Where(own => own.IsNoticeable);
            double start = pauses.Aggregate(rationing.Start, (from, own) => own.Start <= from && own.End > from ? own.End : from);
            end = pauses.Where(own => own.Start > start).Select(own => own.Start).Append(end).Min();
            if (fraction > 0 && end > start * (1 + Timeline.SameTime))
            {
                double units = fraction > 1 - NoTime ? 0 : sold[Array.IndexOf(cuts, rationing.Start)][position];
                Append(joined, new HoldBack(start, end, units / (end - start)));
            }
        }

        return joined;
    }

    private static void Append(List<HoldBack> joined, HoldBack next)
    {
        if (joined is not [.., var last] || !Timeline.IsAt(last.End, next.Start) || last.Quota > 0 != next.Quota > 0)
        {
            joined.Add(next);
            return;
        }

        double units = (last.Quota * (last.End - last.Start)) + (next.Quota * (next.End - next.Start));
        bool isSteady = last.IsSteady && Math.Abs(next.Quota - last.Quota) <= AboutTheSame * last.Quota;
        joined[^1] = new HoldBack(last.Start, next.End, units / (next.End - last.Start), isSteady);
    }
}
