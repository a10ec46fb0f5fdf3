using System.Text.Json.Nodes;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Results;

/// <summary>Files that earlier releases wrote must open in every later one.</summary>
public sealed class StoredFileTests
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
            "settings" => LabSettings.Read(file).ToText(),
            "workbench" => ChoicesFile.ToText(ChoicesFile.Read(file)),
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
