using System.Text.RegularExpressions;

namespace Characterize.Engine.Tests;

/// <summary>Which projects, and which folders of the engine, may use which.</summary>
public sealed class LayerTests
{
    /// <summary>The engine's folders. Each may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Diagnosis",
        "Files",
        "Tiff",
        "Tables",
        "Lighting",
        "Captures",
        "Charts",
        "Detection",
        "Sampling",
        "Corrections",
        "Fitting",
        "CameraModel",
        "Results",
        "Quality",
        "Profiles",
        "Checks",
        "Comparing",
        "Aces",
        "Instruments",
        "Shoots",
        "Rendering",
        "Reports",
        "Housekeeping",
        "Workflows",
    ];

    private static readonly string EngineFolder = Path.Combine(Corpus.Repository, "src", "Characterize.Engine");

    /// <summary>A layer's name, and what follows it: the end of a using directive, or a dot and a name.</summary>
    private static readonly Regex Mention = new(
        $@"\b(?<layer>{string.Join('|', Layers)})(?:(?<=Engine\.\w+);|\.(?<name>\w+))"
    );

    [Fact]
    public void ReferencesRunOneWay()
    {
        Assert.DoesNotContain(typeof(Spectrum).Assembly.GetReferencedAssemblies(), other =>
            other.Name is "Characterize.Engine" or "characterize" or "System.Console"
        );
        Assert.DoesNotContain(typeof(Characterizer).Assembly.GetReferencedAssemblies(), other =>
            other.Name is "characterize" or "System.Console"
        );
    }

    [Fact]
    public void EveryFolderOfTheEngineIsALayer()
    {
        IEnumerable<string> folders = Directory
            .GetDirectories(EngineFolder)
            .Where(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Any())
            .Select(folder => Path.GetFileName(folder));

        Assert.Equal(Layers.Order(), folders.Order());
    }

    [Fact]
    public void NoFolderOfTheEngineDependsOnALaterOne()
    {
        List<string> breaches = [];
        foreach (var (index, layer) in Layers.Index())
        {
            string[] later = Layers[(index + 1)..];
            string folder = Path.Combine(EngineFolder, layer);
            foreach (string path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            {
                foreach (string used in LayersUsedIn(File.ReadAllText(path)).Intersect(later))
                    breaches.Add($"{layer}/{Path.GetFileName(path)} uses {used}");
            }
        }

        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    private static IEnumerable<string> LayersUsedIn(string source)
    {
        foreach (Match mention in Mention.Matches(source))
        {
            string layer = mention.Groups["layer"].Value;
            Group name = mention.Groups["name"];

            // Properties share the layers' names: Files.Length is no use of the layer, and Files.InputFile is.
            bool isDirective = !name.Success;
            bool isType =
                typeof(Characterizer).Assembly.GetType($"Characterize.Engine.{layer}.{name.Value}") is not null;
            if (isDirective || isType)
                yield return layer;
        }
    }
}
