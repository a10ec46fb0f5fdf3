using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests;

/// <summary>What must hold from release to release: stored files, the public surface, and the layers.</summary>
public class PromiseTests
{
    public static TheoryData<string> StoredFiles =>
        [.. Directory.GetFiles(Samples.Stored("")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(StoredFiles))]
    public void EveryStoredSampleOpensWhole(string name)
    {
        using InputFile file = InputFile.Open(Samples.Stored(name));
        string again = name.Split('-')[0] switch
        {
            "profile" => ProfileFile.ToText(ProfileFile.Read(file)),
            "colorimeter" => ResultJson.ToText(ColorimeterCalibration.Read(file)),
            "oecf" => ResultJson.ToText(Oecf.Read(file)),
            _ => System.Text.Json.JsonSerializer.Serialize(ChartLayout.Read(file), LayoutJson.Default.ChartLayout),
        };
        AssertHolds(JsonNode.Parse(File.ReadAllText(file.Path))!, JsonNode.Parse(again));
    }

    [Fact]
    public void AFileFromANewerVersionIsRefusedAsSuch() =>
        Assert.Contains(
            "newer Characterize",
            Assert
                .Throws<InputException>(() =>
                    ProfileFile.Read(new InputFile("profile.json", "{ \"formatVersion\": 2 }"u8.ToArray()))
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void TheLibraryDoesTheMainJob()
    {
        using var scratch = new Scratch();
        Characterization made = new Characterizer { NoReport = true }.Profile(
            [("d65", Samples.Example("shoot/D65.dng")), ("A", Samples.Example("shoot/A.dng"))],
            scratch.Folder,
            null,
            TestContext.Current.CancellationToken
        );
        Assert.Equal(["A", "D65"], made.Calibrations.Select(calibration => calibration.Light));
        Assert.Equal(made.ToJson(), Characterization.Load(scratch["profile.json"]).ToJson());
    }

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
    public void NoFolderOfTheEngineDependsOnALaterOne()
    {
        string[] layers =
            "Files Tiff Tables Lighting Captures Charts Fitting Diagnosis Profiles Aces Colorimeter Rendering Reports Workflows".Split(
                ' '
            );
        foreach (
            string path in Directory
                .GetDirectories(Path.Combine(Corpus.Repository, "src/Characterize.Engine"))
                .SelectMany(folder => Directory.GetFiles(folder, "*.cs"))
        )
        {
            int layer = Array.IndexOf(layers, Path.GetFileName(Path.GetDirectoryName(path)));
            Assert.All(
                Regex.Matches(
                    File.ReadAllText(path),
                    $@"(?:Characterize\.Engine\.|(?<![\w.]))({string.Join('|', layers)})(?:;|\.[A-Z])(?<!(?<!Engine\.)\b(?:Files|Captures)(?:;|\.[A-Z]))"
                ),
                use => Assert.True(Array.IndexOf(layers, use.Groups[1].Value) <= layer, $"{path} uses {use.Value}")
            );
        }
    }

    private static void AssertHolds(JsonNode stored, JsonNode? read)
    {
        Assert.True(read is not null, $"{stored.GetPath()} was lost");
        if (stored is JsonObject members)
            Assert.All(members, member => AssertHolds(member.Value!, read[member.Key]));
        else if (stored is JsonArray entries)
            Assert.All(entries.Index(), entry => AssertHolds(entry.Item!, read[entry.Index]));
        else if (stored.AsValue().TryGetValue(out double number))
            Assert.Equal(number, read.GetValue<double>(), 1e-9);
        else
            Assert.Equal(stored.ToString(), read.ToString());
    }
}
