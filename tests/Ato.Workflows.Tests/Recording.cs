using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Queues;

namespace Ato.Workflows.Tests;

/// <summary>
/// One run of a released version, as its storage account showed it. The local host was let through one activity at a time, and
/// each pause lists the blobs and the engine's table rows that had changed, and the activities that were waiting in its queue.
/// JSON blobs have lost their indentation, and the workbooks and pages stand in <c>rendered.zip</c>. Nothing else is edited.
/// A recording may keep only some of its pauses, and <c>leftOut</c> then counts those that are missing before one.
/// </summary>
internal sealed class Recording
{
    private const string ActivityQueue = "atolocal-workitems";

    private readonly string folder;
    private readonly JsonArray pauses;

    /// <summary>Gives the runs new ids, so that one storage account can hold several copies of a recording.</summary>
    public Recording(int version, string name)
    {
        folder = Path.Combine(Repository.Root, "tests", "Ato.Workflows.Tests", "Stored", $"version-{version}");
        string text = TextOf(Path.Combine(folder, $"{name}.json"));
        var rowKeys = JsonNode.Parse(text)!["pauses"]!.AsArray().SelectMany(pause => pause!["rows"]!.AsObject().Select(row => row.Key));
        foreach (string runId in rowKeys.Select(key => key.Split('/')[1]).Distinct())
        {
            text = text.Replace(runId, Guid.NewGuid().ToString("N"), StringComparison.Ordinal);
        }

        var recording = JsonNode.Parse(text)!;
        Run = recording["run"]!;
        pauses = recording["pauses"]!.AsArray();
    }

    /// <summary>What the released API said of the run once it had ended.</summary>
    public JsonNode Run { get; }

    public string RunId => (string)Run["id"]!;

    /// <summary>The number of the last pause, at which the run has ended.</summary>
    public int End => pauses.Count - 1;

    /// <summary>Every pause in flight, and each again with a worker that died, if the blobs of its next activity are on record.</summary>
    public IEnumerable<(int Pause, bool WorkerDied)> Starts => Enumerable.Range(0, End)
        .SelectMany(pause => new[] { (Pause: pause, WorkerDied: false), (Pause: pause, WorkerDied: true) })
        .Where(start => !start.WorkerDied || pauses[start.Pause + 1]!["leftOut"] is null);

    /// <summary>The content of one of the run's files at its end; null if it has no such file.</summary>
    public byte[]? RunFile(string name) => At(End, "blobs").GetValueOrDefault($"runs/{RunId}/{name}") is { } blob ? Content(blob) : null;

    /// <summary>Puts storage as it was at a pause. A running host takes the run up from there.</summary>
    /// <param name="workerDied">Whether the next activity had written its blobs, and its worker died before telling the engine.</param>
    public async Task RestoreAsync(string connection, int pause, bool workerDied = false)
    {
        var blobs = new BlobServiceClient(connection);
        foreach (var (path, blob) in At(workerDied ? pause + 1 : pause, "blobs"))
        {
            string[] parts = path.Split('/', 2);
            var options = new BlobUploadOptions { Metadata = blob["metadata"].Deserialize<Dictionary<string, string>>() };
            await blobs.GetBlobContainerClient(parts[0]).GetBlobClient(parts[1]).UploadAsync(new BinaryData(Content(blob)), options);
        }

        var tables = new TableServiceClient(connection);
        foreach (var (path, row) in At(pause, "rows"))
        {
            string[] parts = path.Split('/');
            var columns = row.AsObject().ToDictionary(column => column.Key, column => Cell(column.Key, column.Value!));
            var entity = new TableEntity(columns) { PartitionKey = parts[1], RowKey = parts[2] };
            await tables.GetTableClient(parts[0]).AddEntityAsync(entity);
        }

        var queue = new QueueClient(connection, ActivityQueue);
        foreach (var message in pauses[pause]!["queue"]!.AsArray())
        {
            await queue.SendMessageAsync(message!.ToJsonString());
        }
    }

    private static string TextOf(string file)
    {
        if (File.Exists(file))
        {
            return File.ReadAllText(file);
        }

        using var packed = new GZipStream(File.OpenRead($"{file}.gz"), CompressionMode.Decompress);
        return BinaryData.FromStream(packed).ToString();
    }

    private byte[] Content(JsonNode blob)
    {
        if ((string?)blob["file"] is not { } file)
        {
            return Encoding.UTF8.GetBytes((string?)blob["text"] ?? blob["json"]!.ToJsonString());
        }

        using var rendered = ZipFile.OpenRead(Path.Combine(folder, "rendered.zip"));
        using var content = rendered.GetEntry(file)!.Open();
        return BinaryData.FromStream(content).ToArray();
    }

    /// <summary>A table's columns are typed, and JSON has no type for a time.</summary>
    private static object Cell(string column, JsonNode value) => value.GetValueKind() switch
    {
        JsonValueKind.Number => (int)value,
        JsonValueKind.True or JsonValueKind.False => (bool)value,
        _ when column.Contains("Time", StringComparison.Ordinal) || column == "FireAt" =>
            DateTimeOffset.Parse((string)value!, CultureInfo.InvariantCulture),
        _ => (string)value!,
    };

    /// <summary>Applies the changes up to a pause. A null stands for a deletion.</summary>
    private Dictionary<string, JsonNode> At(int pause, string part)
    {
        Dictionary<string, JsonNode> state = [];
        foreach (var (path, value) in pauses.Take(pause + 1).SelectMany(changes => changes![part]!.AsObject()))
        {
            if (value is null)
            {
                state.Remove(path);
            }
            else
            {
                state[path] = value;
            }
        }

        return state;
    }
}
