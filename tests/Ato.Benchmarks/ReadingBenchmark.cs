using System.Text;

namespace Ato.Benchmarks;

/// <summary>How reading grows with a file, and what a refusal costs.</summary>
internal static class ReadingBenchmark
{
    public static void Run()
    {
        Measure.Header("Format", "500 products", "5,000 products", "Ratio", "Refusing 200,000", "Allocated to refuse");
        foreach (var format in new[] { Format.Json, Format.Csv, Format.Xlsx })
        {
            byte[] small = File(format, 500), large = File(format, 5_000), tooLarge = File(format, 200_000);
            double first = Measure.Warm(() => Read(small)), second = Measure.Warm(() => Read(large)), refusal = Measure.Warm(() => Refuse(tooLarge));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Refuse(tooLarge);
            Measure.Row(
                format.Name(), Measure.Time(first), Measure.Time(second), $"{second / first:0.0}", $"{Measure.Time(refusal)} ({tooLarge.Length >> 20} MB)", $"{(GC.GetAllocatedBytesForCurrentThread() - before) >> 20} MB");
        }
    }

    private static void Read(byte[] content) => FamilyFile.Parse(content).ToFamily(Repository.Today);

    private static void Refuse(byte[] content)
    {
        try
        {
            Read(content);
            Measure.Require(false, "a refusal");
        }
        catch (InvalidInputException refusal)
        {
            Measure.Require(refusal.Message.Contains("5,000", StringComparison.Ordinal), "the limit on products");
        }
    }

    private static byte[] File(Format format, int count)
    {
        var draft = Generated.Family("catalogue", Math.Min(count, Limits.Products)).Draft;
        ProductDraft[] products = [.. Enumerable.Range(0, count).Select(k => draft.Products[k % draft.Products.Count] with { Id = $"P{k}" })];
        return format switch
        {
            Format.Json => Encoding.UTF8.GetBytes($$"""{"demand":1000,"products":[{{string.Join(',', products.Select(p =>
                $$"""{"id":"{{p.Id}}","quality":{{p.Quality}},"price":{{p.Price}},"cost":{{p.Special!.Cost}},"holding":{{p.Special.Holding}}}"""))}}]}"""),
            Format.Csv => Encoding.UTF8.GetBytes(
                $"demand,1000\nid,quality,price,cost,holding\n{string.Join('\n', products.Select(p => $"{p.Id},{p.Quality},{p.Price},{p.Special!.Cost},{p.Special.Holding}"))}"),
            _ => XlsxFile.Write(FamilyTables.Of(draft with { Products = products })),
        };
    }
}
