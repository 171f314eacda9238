"""Usage: data_loader.py MODULE. A Reader is a data set, whichever module is imported first."""
import importlib
import sys

if __name__ == "__main__":
    importlib.import_module(sys.argv[1])
    import depthintra
    import torch

    frames = torch.arange(40 * 6 * 8, dtype=torch.float32).reshape(40, 6, 8)
    depthintra.write("a.mkv", frames, g=4)
    reader = depthintra.Reader("a.mkv")
    assert torch.equal(torch.from_numpy(reader[5]), frames[5])
    order = torch.randperm(40, generator=torch.Generator().manual_seed(0))
    for method in "fork", "spawn":
        loader = torch.utils.data.DataLoader(reader, 4, sampler=order.tolist(), num_workers=2,
                                             multiprocessing_context=method)
        assert torch.equal(torch.cat(list(loader)), frames[order])
