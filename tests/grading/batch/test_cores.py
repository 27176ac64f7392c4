import os

from grading.batch.cores import spread


def fragile(number):
    if number == 2:
        os._exit(1)
    return 12 // (number - 4), os.getpid()


def test_an_item_that_fails_or_kills_its_process_stops_no_other():
    done = dict(spread(fragile, range(8), cores=2))
    assert {index: result and result[0] for index, result in done.items()} == {
        0: -3, 1: -4, 2: None, 3: -12, 4: None, 5: 12, 6: 6, 7: 4,
    }  # fmt: skip
    processes = {result[1] for result in done.values() if result}
    assert len(processes) > 1
    assert os.getpid() not in processes
