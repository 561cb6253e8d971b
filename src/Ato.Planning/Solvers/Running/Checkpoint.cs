using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ato.Planning.Solvers.Running;

/// <summary>Where a computation stood when its slice ended. It can be stored, and resumed in any process.</summary>
/// <param name="Content">The frames as compressed JSON. Neighbouring offers hold nearly the same products, so they compress well.</param>
internal sealed record Checkpoint(byte[] Content)
{
    private static readonly JsonSerializerOptions Options = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <param name="states">The state of each loop in progress, outermost first.</param>
    public static Checkpoint Of(IEnumerable<object> states)
    {
        using var content = new MemoryStream();
        using (var packer = new BrotliStream(content, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(packer, states.Select(state => new { Kind = state.GetType().Name, State = state }), Options);
        }

        return new Checkpoint(content.ToArray());
    }

    public Queue<Frame> Frames()
    {
        using var unpacker = new BrotliStream(new MemoryStream(Content), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<Queue<Frame>>(unpacker, Options)!;
    }

    /// <summary>The state of one loop.</summary>
    /// <param name="Kind">
    /// The name of the state's type. A frame that nobody asks for is dropped and its work is done again, so a state whose
    /// meaning changes between releases must get a new name.
    /// </param>
    internal sealed record Frame(string Kind, JsonElement State)
    {
        public T Read<T>() => State.Deserialize<T>(Options)!;
    }
}

/// <summary>What came of one slice of a computation: its result, or else the checkpoint from which to go on.</summary>
internal readonly record struct Sliced<T>(T? Result, Checkpoint? Checkpoint)
    where T : class;
