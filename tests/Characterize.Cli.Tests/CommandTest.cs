using System.Text.Json.Nodes;
using Characterize.Cli.Output;
using Characterize.Cli.Shells;

namespace Characterize.Cli.Tests;

/// <summary>Runs the tool in this process. In a command, ~ is the test's own folder, and @ is examples/.</summary>
public abstract class CommandTest : IDisposable
{
    internal Scratch Scratch { get; } = new();

    internal Shell Shell { get; set; } = ShellLine.Here;

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static Triple TripleOf(JsonNode? list) => Triple.Of(k => (double)list![k]!);

    internal static Matrix3 MatrixOf(JsonNode? rows) => new(TripleOf(rows![0]), TripleOf(rows[1]), TripleOf(rows[2]));

    internal static double[] NumbersIn(string text) =>
        [
            .. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
                )
                .Where(double.IsFinite),
        ];

    internal static void AssertSays(string text, params IEnumerable<string> parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    internal (int Status, string Output, string Error) Run(string command, params string[] more)
    {
        using StringWriter output = new();
        using StringWriter error = new();
        string[] words = [.. command.Split(' ').Select(Expand), .. more];
        int status = Application.Run(
            words,
            new Terminal(output, error) { Shell = Shell },
            Scratch[".settings/characterize/settings.json"],
            TestContext.Current.CancellationToken
        );
        return (status, output.ToString(), error.ToString());
    }

    internal JsonNode Json(string command, params string[] more)
    {
        var (status, output, error) = Run(command, [.. more, "--json"]);
        Assert.True(status == 0, error);
        return JsonNode.Parse(output)!;
    }

    /// <summary>Profiles examples/shoot into ~out, and returns its calibration under D65.</summary>
    internal JsonNode ProfileExampleShoot() => Json("profile @shoot -o ~out --no-report")["calibrations"]![1]!;

    private string Expand(string word) =>
        word switch
        {
            ['~', ..] => Scratch[word[1..]],
            ['@', ..] => Samples.Example(word[1..]),
            _ => word,
        };
}
