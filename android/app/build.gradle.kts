plugins {
    id("com.android.application")
}

android {
    namespace = "org.vfcarcade"
    compileSdk = 36

    defaultConfig {
        minSdk = 23
        targetSdk = 36
        versionCode = 1
        versionName = providers.gradleProperty("arcadeVersion").getOrElse("development")
    }

    compileOptions {
        sourceCompatibility = JavaVersion.VERSION_17
        targetCompatibility = JavaVersion.VERSION_17
    }
}

dependencies {
    // `make android` binds games/mobile into this.
    implementation(files("libs/arcade.aar"))
}
