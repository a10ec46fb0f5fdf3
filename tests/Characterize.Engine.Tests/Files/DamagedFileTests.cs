using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Files;

public sealed class DamagedFileTests
{
    public static TheoryData<string> Parsers => [.. Fuzzer.Parsers.Keys];

    [Theory]
    [MemberData(nameof(Parsers))]
    public void CutOrCorruptFilesAreReadOrRefusedByName(string parser)
    {
        byte[] valid = Fuzzer.Parsers[parser].Valid();
        Fuzzer.Parsers[parser].Read(new InputFile(parser, valid));
        Assert.InRange(Enumerable.Range(0, 400).Count(seed => !Fuzzer.Try(parser, valid, seed)), 1, 400);
    }
}
