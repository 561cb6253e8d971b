using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>The products on sale to logit customers. Withdrawing one changes the share of every other.</summary>
internal sealed class LogitShelf(Nests nests) : Shelf
{
    // The positions on sale are the first `count` of these, in ascending order.
    private readonly int[] onSale = new int[nests.ProductCount];
    private readonly Share[] changes = new Share[nests.ProductCount];
    private readonly double[] weights = new double[nests.Count];
    private readonly double[] attractions = new double[nests.Count];
    private int count;

    public override ReadOnlySpan<Share> Fill(bool[] isOnSale, double[] ranks)
    {
        count = 0;
        Array.Clear(weights);
        for (int position = 1; position < isOnSale.Length; position++)
        {
            if (isOnSale[position])
            {
                onSale[count++] = position;
                weights[nests.NestOf[position]] += nests.Weights[position];
            }
        }

        for (int nest = 0; nest < weights.Length; nest++)
        {
            attractions[nest] = nests.Attraction(nest, weights[nest]);
        }

        WriteShares();
        return changes.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Share> Withdraw(int position)
    {
        int at = onSale.AsSpan(0, count).BinarySearch(position);
        if (at < 0)
        {
            return [];
        }

        count--;
        Array.Copy(onSale, at + 1, onSale, at, count - at);
        Reweigh(nests.NestOf[position], at);
        WriteShares();
        changes[count] = new Share(position, 0);
        return changes.AsSpan(0, count + 1);
    }

    public override MarketShares Shares()
    {
        double[] fractions = new double[count];
        for (int k = 0; k < count; k++)
        {
            fractions[k] = changes[k].Fraction;
        }

        return new MarketShares(onSale[..count], fractions);
    }

    /// <summary>Sums a nest afresh, since subtracting a heavy product would leave the light ones with no correct digits.</summary>
    /// <param name="within">An index in <see cref="onSale"/> that lies within the nest's products, or just after them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reweigh(int nest, int within)
    {
        int first = within;
        while (first > 0 && nests.NestOf[onSale[first - 1]] == nest)
        {
            first--;
        }

        double weight = 0;
        for (int k = first; k < count && nests.NestOf[onSale[k]] == nest; k++)
        {
            weight += nests.Weights[onSale[k]];
        }

        weights[nest] = weight;
        attractions[nest] = nests.Attraction(nest, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteShares()
    {
        double total = nests.Outside;
        foreach (double attraction in attractions)
        {
            total += attraction;
        }

        int nest = -1;
        double sharePerWeight = 0;
        for (int k = 0; k < count; k++)
        {
            int position = onSale[k];
            if (nests.NestOf[position] != nest)
            {
                nest = nests.NestOf[position];
                sharePerWeight = attractions[nest] / (weights[nest] * total);
            }

            changes[k] = new Share(position, nests.Weights[position] * sharePerWeight);
        }
    }
}
