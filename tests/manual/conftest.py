def pytest_addoption(parser):
    parser.addoption("--renew", action="store_true", help="rewrite the outputs and the pictures")
